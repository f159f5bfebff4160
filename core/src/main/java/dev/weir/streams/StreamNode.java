package dev.weir.streams;

import dev.weir.internal.delivery.Alarm;
import dev.weir.internal.graph.LazySource;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.runtime.Resource;
import java.time.Duration;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A node that a {@link Connection} writes. This is the one place that decides when to subscribe and when to cancel, for
 * a stream signal, for the answer of a switchMap and for a key of a loader.
 *
 * <p>A lazy node is <em>wanted</em> while it is observed, or held by a function that is waiting. It is <em>active</em>
 * from when it is first wanted until it has been left for its grace period. If a one-shot read has given up on it, it
 * also <em>lingers</em> until it answers. Every event only changes such facts, and {@link #reconcile} acts on them.
 */
abstract class StreamNode<T> extends Writable implements LazySource, Resource {
    private static final Duration LINGER = Duration.ofSeconds(30);

    final Context context;

    /** Null for a node that is subscribed whether wanted or not. */
    private final @Nullable Duration gracePeriod;

    /** It stays after upstream has ended. Written in turns; {@link #cancelForGood} reads it from any thread. */
    private volatile @Nullable Connection<T> connection;

    private volatile boolean closed;
    private boolean active;
    private long activatedInTurn;
    private int holds;
    private @Nullable Alarm grace;
    private @Nullable Alarm linger;

    private boolean unanswered;
    private long connectedAt;
    private long connectedNanos;

    /** The failed state that upstream caused, when it did, and the state to go back to. */
    private @Nullable NoValue failure;

    private long failedAt;
    private @Nullable Object afterFailure;

    StreamNode(
            Context context,
            @Nullable Object initial,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
            @Nullable Duration gracePeriod) {
        super(context.graph(), initial, equality);
        this.context = context;
        this.gracePeriod = gracePeriod;
        if (gracePeriod != null) {
            set(LAZY);
        }
    }

    // What the kinds of node differ in.

    /** Has the new connection subscribed, after the turn. */
    abstract void connected(Connection<T> next);

    /** Upstream has ended: with the error, or by completing for null. {@code empty} if it sent no item. */
    abstract void ended(@Nullable Throwable error, boolean empty);

    /** The node is no longer active. */
    abstract void deactivated();

    /** The connection has been dropped. */
    void disconnected() {}

    /** The connection has answered for the first time, or has been dropped before it did. */
    void stoppedWaiting() {}

    /** An item is not going to be the value. Any thread may call. */
    void dropped(T item) {}

    /** Whether a wanted node is to connect. */
    boolean needsConnection() {
        return connection == null;
    }

    /** Whether an unanswered connection has not been subscribed yet, and so is not worth a grace period. */
    boolean isQueued() {
        return false;
    }

    /** Whether there is an answer that deactivating would lose. */
    boolean hasAnswerToLose() {
        return false;
    }

    /** False once holding the node, or having it linger, is of no use to anybody. */
    boolean mayOutlastObservers() {
        return true;
    }

    // What the connection reports.

    /** Takes an item, and says whether that object is the value now. */
    boolean received(T item) {
        boolean taken = false;
        if (!is(FROZEN) && !graph.isClosed()) {
            try {
                write(item);
                taken = state() == item;
            } catch (Throwable error) { // From the user's equality.
                context.turns().reporter.report(error);
            }
            failure = null;
            afterFailure = null;
        }
        if (!taken) {
            dropped(item);
        }
        if (unanswered) {
            answered();
        }
        return taken;
    }

    final void upstreamEnded(@Nullable Throwable error) {
        boolean empty = unanswered;
        ended(error, empty);
        if (error != null && !isWanted()) {
            context.undeliverable(error); // It is about to be forgotten, unseen.
        }
        answered();
    }

    private void answered() {
        stopWaiting();
        if (isWanted()) {
            linger = Alarm.cancel(linger);
        } else {
            reconcileLast();
        }
    }

    /** Fails the node until the failure is dropped, which leaves it with the given state. */
    final void fail(Throwable error, @Nullable Object afterwards) {
        failure = NoValue.failed(error);
        failedAt = graph.nextStamp();
        afterFailure = afterwards;
        write(failure);
        failure = state() instanceof NoValue written ? written : failure; // The same error again is no change.
    }

    // Connecting and disconnecting.

    final boolean isLazy() {
        return gracePeriod != null;
    }

    final boolean isWanted() {
        return gracePeriod == null || is(OBSERVED) || (active && isHeld());
    }

    /** A hold starts nothing: a new subscriber observes what its signal read last, but only until that is pulled. */
    boolean isHeld() {
        return holds > 0 && !isNewlyActive() && mayOutlastObservers();
    }

    final boolean isNewlyActive() {
        return activatedInTurn == graph.turns;
    }

    final boolean isActive() {
        return active;
    }

    final boolean isClosed() {
        return closed;
    }

    final @Nullable Connection<T> connection() {
        return connection;
    }

    /** Whether the node has this very object, or will have it again when its failure is dropped. */
    final boolean keeps(Object item) {
        Connection<T> current = connection;
        return state() == item || afterFailure == item || (current != null && current.isWaitingWith(item));
    }

    @Override
    protected final void observedChanged() {
        if (gracePeriod == null) {
            return;
        }
        context.deferred().add(() -> {
            if (is(OBSERVED)) {
                reconcile();
            } else {
                reconcileLast();
            }
        });
    }

    /** A pull later in the turn may come back to this node, so it is left only once the turn has settled. */
    final void reconcileLast() {
        context.deferred().addLast(this::reconcile);
    }

    /** Brings the connection of a lazy node in line with whether it is wanted. */
    void reconcile() {
        if (gracePeriod == null || isOver()) {
            return;
        }
        if (isWanted()) {
            grace = Alarm.cancel(grace);
            linger = unanswered ? linger : Alarm.cancel(linger);
            if (needsConnection()) {
                connect();
            }
        } else if (active) {
            leave(gracePeriod);
        }
    }

    private void leave(Duration period) {
        boolean lingers = Alarm.isRunning(linger) && mayOutlastObservers();
        if (unanswered ? isQueued() && !lingers : failure != null) {
            disconnect();
        }
        dropFailure();
        if (grace == null && !period.isZero() && (connection != null || hasAnswerToLose())) {
            grace = reconcileAfter(period);
        }
        if (connection != null && (Alarm.isRunning(grace) || (lingers && unanswered))) {
            return;
        }
        disconnect();
        if (!hasAnswerToLose() || !(Alarm.isRunning(grace) || lingers)) {
            deactivate();
        }
    }

    /** A delay that cannot be timed is reported, and is over at once. */
    final Alarm reconcileAfter(Duration delay) {
        Runnable ring = () -> context.turns().submit(this::reconcile);
        return Alarm.set(context.turns(), context, delay, ring, error -> {
            context.turns().reporter.report(error);
            ring.run();
        });
    }

    /** Drops the connection and any failure, and connects again if the node is wanted. */
    final void reconnect() {
        if (isOver()) {
            return;
        }
        boolean wanted = isWanted();
        disconnect();
        dropFailure();
        if (wanted) {
            connect();
        } else {
            deactivate();
        }
    }

    private boolean isOver() {
        return closed || is(FROZEN) || graph.isClosed();
    }

    private void connect() {
        disconnect();
        activatedInTurn = active ? activatedInTurn : graph.turns;
        Connection<T> next = open();
        if (gracePeriod != null) {
            unanswered = true;
            connectedAt = graph.nextStamp();
            connectedNanos = context.nanoTime();
            graph.unanswered.add(this, connectedAt);
        }
        connected(next);
    }

    /** A node that is not lazy may call this outside a turn, while no other thread knows it. */
    final Connection<T> open() {
        Connection<T> next = new Connection<>(this, context);
        connection = next;
        active = true;
        return next;
    }

    final void disconnect() {
        Connection<T> current = connection;
        if (current != null) {
            current.retire();
            connection = null;
            stopWaiting();
            disconnected();
        }
    }

    private void stopWaiting() {
        if (unanswered) {
            unanswered = false;
            graph.unanswered.remove(this, connectedAt);
            stoppedWaiting();
        }
    }

    final void dropFailure() {
        if (failure != null && state() == failure) {
            write(afterFailure);
        }
        failure = null;
        afterFailure = null;
    }

    /** Disconnects, and stops the timers. The node keeps its state. */
    final void stop() {
        disconnect();
        grace = Alarm.cancel(grace);
        linger = Alarm.cancel(linger);
    }

    final void deactivate() {
        stop();
        active = false;
        deactivated();
    }

    /** From any thread. Upstream is cancelled at once, even if the graph is busy. */
    final void cancelForGood() {
        closed = true;
        Connection<T> current = connection;
        if (current != null) {
            current.cancel();
        }
    }

    @Override
    public void dispose() {
        cancelForGood();
        context.deferred().runWhenSafe(this::deactivate);
    }

    // What waiting functions and nodes ask of a lazy source.

    @Override
    public final void hold() {
        holds++;
    }

    @Override
    public final void release() {
        if (--holds == 0) {
            reconcileLast();
        }
    }

    @Override
    public boolean isIdle() {
        return closed || (connection == null && !isWanted());
    }

    @Override
    public final boolean isUnanswered() {
        return unanswered;
    }

    @Override
    public final long connectedNanosAgo() {
        return context.nanoTime() - connectedNanos;
    }

    /** The time is not renewed, or polling would keep a fetch that hangs from ever being started again. */
    @Override
    public final void linger() {
        if (!Alarm.isRunning(linger) && !isOver()) {
            linger = reconcileAfter(LINGER);
        }
    }

    @Override
    public final @Nullable Throwable failureBefore(long stamp) {
        return failure != null && state() == failure && failedAt < stamp && !isOver() ? failure.error : null;
    }

    @Override
    public final void retry() {
        if (unanswered) {
            dropFailure(); // An attempt is under way.
        } else {
            reconnect();
        }
    }
}

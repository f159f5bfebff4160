package dev.weir.streams;

import dev.weir.internal.delivery.Alarm;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Resource;
import dev.weir.internal.turn.ThreadState;
import dev.weir.streams.StreamSignal.Status;
import java.time.Duration;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * The node of a stream signal: a writable that a {@link Connection} writes. It decides when to subscribe and to cancel.
 *
 * <p>One that is subscribed only while observed is known to the graph only while it is
 * subscribed. So it can be dropped without being closed.
 */
final class Inlet<T> extends Writable implements Resource {
    final Writable status;

    private final Context context;
    private final Kernel kernel;
    private final Publisher<? extends T> publisher;
    /** Null for a signal that is subscribed whether observed or not. */
    private final @Nullable Duration gracePeriod;

    private final boolean freezeOnComplete;

    /** Written in turns; {@link #close} reads it from any thread. */
    private volatile @Nullable Connection<T> connection;

    private volatile boolean closed;
    private Owner.@Nullable Entry entry;

    private @Nullable Alarm grace;
    /** The failed state that upstream caused, and the state before it. */
    private @Nullable NoValue upstreamFailure;

    private @Nullable Object beforeFailure;

    Inlet(Context context, Publisher<? extends T> publisher, Source.Options options) {
        super(context.kernel().graph, options.initial(), options.equality());
        this.context = context;
        this.kernel = context.kernel();
        this.publisher = publisher;
        this.gracePeriod = options.grace();
        this.freezeOnComplete = options.freezeOnComplete();
        this.status = new Writable(graph, gracePeriod == null ? Status.ACTIVE : Status.IDLE, null);
    }

    @Override
    public String kind() {
        return "stream";
    }

    /** From any thread. */
    void start() {
        ThreadState.current().requireStack();
        graph.requireOpen("create a stream signal");
        if (gracePeriod == null) {
            Connection<T> only = new Connection<>(this, context);
            connection = only;
            kernel.turns.joinOrSubmit(() -> entry = kernel.ownership.adopt(this));
            kernel.turns.callUpstream(caller -> only.subscribeTo(publisher));
        } else if (kernel.turns.isHeld() && kernel.ownership.current() != kernel.ownership.root) {
            entry = kernel.ownership.adopt(this);
            entry.setDormant(true);
        }
    }

    void received(T item) {
        if (is(FROZEN) || kernel.graph.isClosed()) {
            return;
        }
        try {
            write(item);
        } catch (Throwable error) { // From the user's equality.
            kernel.turns.reporter.report(error);
        }
    }

    void ended(@Nullable Throwable error) {
        status.write(error == null ? Status.COMPLETED : Status.FAILED);
        if (error != null) {
            failFromUpstream(error);
        } else if (state() == NoValue.PENDING) {
            failFromUpstream(
                    new NoSuchElementException("The publisher of " + describe() + " completed without a value"));
        } else if (freezeOnComplete) {
            super.freeze();
        }
        if (gracePeriod == null || is(FROZEN)) {
            letGo();
        } else if (!is(OBSERVED)) {
            if (error != null) {
                context.undeliverable(error); // It is about to be forgotten, unseen.
            }
            reconcile();
        }
    }

    private void failFromUpstream(Throwable error) {
        beforeFailure = gracePeriod == null ? null : state();
        upstreamFailure = NoValue.failed(error);
        write(upstreamFailure);
    }

    @Override
    public void prepareWrite() {
        super.prepareWrite();
        Connection<T> current = connection;
        if (current != null) {
            current.flushEarlierItem();
        }
    }

    @Override
    public void freeze() {
        super.freeze();
        kernel.deferred.add(() -> {
            if (is(FROZEN) && connection != null) { // A transaction may have undone it.
                dispose();
            }
        });
    }

    @Override
    protected void observedChanged() {
        if (gracePeriod == null) {
            return;
        }
        kernel.deferred.add(() -> {
            if (is(OBSERVED)) {
                reconcile();
            } else {
                kernel.deferred.addLast(this::reconcile); // A pull later in the turn may come back to this signal.
            }
        });
    }

    /** Brings the subscription in line with whether the signal is observed. */
    private void reconcile() {
        Duration delay = gracePeriod;
        if (closed || delay == null || is(FROZEN) || kernel.graph.isClosed()) {
            return;
        }
        if (is(OBSERVED)) {
            cancelGrace();
            if (connection == null) {
                connect();
            }
        } else if (connection != null) {
            if (delay.isZero() || upstreamFailure != null || (grace != null && grace.hasRung())) {
                disconnect();
            } else if (grace == null) {
                grace = Alarm.set(kernel.turns, context, delay, this::graceOver, this::graceFailed);
            }
        }
    }

    private void graceOver() {
        kernel.turns.submit(this::reconcile);
    }

    private void graceFailed(Throwable error) {
        kernel.turns.reporter.report(error);
        graceOver();
    }

    private void connect() {
        Connection<T> next = new Connection<>(this, context);
        connection = next;
        if (entry == null) {
            entry = kernel.ownership.root.add(this);
        }
        entry.setDormant(false);
        status.write(Status.ACTIVE);
        kernel.turns.callUpstream(caller -> next.subscribeTo(publisher));
    }

    private void disconnect() {
        endConnection();
        if (entry != null) {
            entry.setDormant(true);
        }
        if (upstreamFailure != null && state() == upstreamFailure) {
            write(beforeFailure);
        }
        upstreamFailure = null;
        beforeFailure = null;
        status.write(Status.IDLE);
    }

    /** From any thread. Upstream is cancelled at once, even if the graph is busy. */
    void close() {
        cancelForGood();
        kernel.turns.joinOrSubmit(this::dispose);
    }

    @Override
    public void dispose() {
        cancelForGood();
        kernel.deferred.runWhenSafe(() -> {
            letGo();
            status.write(Status.CLOSED);
        });
    }

    private void cancelForGood() {
        closed = true;
        Connection<T> current = connection;
        if (current != null) {
            current.cancel();
        }
    }

    private void letGo() {
        endConnection();
        if (entry != null) {
            entry.release();
        }
    }

    private void endConnection() {
        cancelGrace();
        Connection<T> current = connection;
        connection = null;
        if (current != null) {
            current.retire();
        }
    }

    private void cancelGrace() {
        if (grace != null) {
            grace.cancel();
            grace = null;
        }
    }
}

package dev.weir.internal.delivery;

import dev.weir.internal.graph.LazySource;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Receiver;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A subscription, as the graph sees it. Subclasses decide when to pull; the {@link SendQueue} does the sending. */
public abstract class DeliveryNode extends Receiver {
    public final SendQueue queue;
    final Updates updates;
    /** Whether the source has been pulled for this node. The first time does not wait for manual stabilization. */
    boolean pulled;

    private final Owner root;
    /** The stamp at which the node connected. */
    long joinedAt;

    private boolean listensForAnswers;
    private @Nullable OldFailures oldFailures;
    private Owner.@Nullable Entry entry;

    DeliveryNode(DeliveryParts parts, Updates updates, boolean keepsLast, @Nullable Executor executor) {
        super(updates.source(), parts.schedule());
        this.root = parts.ownership().root;
        this.updates = updates;
        this.queue = new SendQueue(parts.turns(), this::woken, keepsLast, executor);
    }

    @Override
    public String kind() {
        return "subscriber";
    }

    /** Takes what it can from the source. Called only while the node is open and wanted. */
    abstract void advance();

    /** Passes on what was taken earlier and has not been put yet. */
    void flush() {}

    /** Ends the subscription after all that it has taken: with the error, or by completing for null. */
    void endInOrder(@Nullable Throwable error) {
        end(error);
    }

    /** Drops what the node still holds. */
    void abandon() {}

    private void woken() {
        if (entry == null && isOpen() && !queue.isCancelled()) {
            if (graph.isClosed()) {
                end(null);
            } else {
                entry = root.add(this);
                joinedAt = graph.nextStamp();
                connect();
                updates.open();
            }
        }
        enqueue();
    }

    @Override
    protected final void serve() {
        Throwable aborted = queue.aborted();
        if (aborted != null || queue.isCancelled()) {
            abandon();
            queue.clear();
            end(aborted);
        } else {
            try {
                if (isOpen() && mayAdvance()) {
                    advance();
                }
            } catch (Throwable error) { // From the user's equality.
                endInOrder(error);
            }
            flush();
        }
        queue.dispatch();
    }

    boolean mayAdvance() {
        if (!pulled || schedule.stabilization.isStable()) {
            return true;
        }
        becameStale();
        return false;
    }

    /** Says whether {@link #sourceAnswered} is needed. It may be called all the same. */
    final void listenForAnswers(boolean listens) {
        if (listens != listensForAnswers) {
            listensForAnswers = listens;
            graph.unanswered.listen(listens);
        }
    }

    /**
     * A subscriber that has been sent nothing is not sent a failure that a lazy source had before it came. If this is
     * one, that source tries again, and the node is served again after that.
     */
    final boolean retriesInsteadOf(@Nullable Throwable failure) {
        if (failure == null || queue.hasPutAny() || graph.isClosed()) {
            oldFailures = null;
            return false;
        }
        if (oldFailures == null) {
            oldFailures = new OldFailures(source, joinedAt);
        }
        List<LazySource> failed = oldFailures.behind(failure);
        if (failed.isEmpty()) {
            return false;
        }
        failed.forEach(lazy -> graph.host.defer(lazy::retry));
        pulled = false;
        set(STALE);
        enqueue();
        return true;
    }

    /** Ends the subscription after the values that were put: with the error, or by completing for null. */
    final void end(@Nullable Throwable error) {
        leaveGraph();
        queue.end(error);
    }

    final void leaveGraph() {
        if (isOpen()) {
            disconnect();
            listenForAnswers(false);
            oldFailures = null;
            if (entry != null) {
                entry.release();
                updates.close();
            }
        }
    }

    /** The graph is closing. The node is served once more, and sees that. */
    @Override
    public final void dispose() {
        enqueue();
    }
}

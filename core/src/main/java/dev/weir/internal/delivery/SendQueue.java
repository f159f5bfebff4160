package dev.weir.internal.delivery;

import dev.weir.internal.turn.Handles;
import dev.weir.internal.turn.Reporter;
import dev.weir.internal.turn.SerialQueue;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The queue to one recipient, with its demand, its cancellation and its executor.
 *
 * <p>A turn that finds no demand sets {@link #starved} and looks again. A request adds demand and then looks at that
 * flag. One of the two sees the other, so a request needs a turn only when the node is waiting for it.
 */
public final class SendQueue extends SerialQueue {
    private static final VarHandle REQUESTED = Handles.field(MethodHandles.lookup(), "requested", long.class);

    private final Reporter reporter;
    private final @Nullable Executor executor;

    /** Null once cancelled or ended. */
    private volatile @Nullable Recipient recipient;
    /** All demand so far. It stays at the maximum once it gets there. */
    private volatile long requested;

    private volatile boolean starved;
    /** What to end with; null for completion. */
    private volatile @Nullable Throwable endingError;
    /** An error from outside the graph that is to end the subscription. */
    private volatile @Nullable Throwable aborted;

    SendQueue(Turns turns, Runnable onWake, boolean keepsLast, @Nullable Executor executor) {
        super(turns, onWake, keepsLast);
        this.reporter = turns.reporter;
        this.executor = executor;
    }

    // The recipient's side. Any thread may call, and none waits.

    /** Names the recipient. Requests and cancellation are accepted from now on. */
    public void address(Recipient to) {
        recipient = to;
    }

    public void request(long count) {
        long before;
        do {
            before = requested;
        } while (!REQUESTED.compareAndSet(this, before, before + count < 0 ? Long.MAX_VALUE : before + count));
        if (starved) {
            ThreadState.current().requireStack();
            starved = false;
            wake();
        }
    }

    public void cancel() {
        if (recipient != null) {
            recipient = null;
            wakeNow();
        }
    }

    /** Ends the subscription with an error that does not come from the signal. */
    public void abort(Throwable error) {
        if (aborted == null) {
            aborted = error;
            wake();
        }
    }

    // The node's side, in a turn.

    boolean isCancelled() {
        return recipient == null;
    }

    @Nullable
    Throwable aborted() {
        return aborted;
    }

    /** If there is none, the node is woken when there is. */
    boolean hasDemand() {
        if (demand() > 0) {
            return true;
        }
        starved = true;
        return demand() > 0;
    }

    boolean hasPutAny() {
        return putCount() > 0;
    }

    long demand() {
        return requested - putCount();
    }

    /** Has the subscription end after the values that were put: with the error, or by completing for null. */
    void end(@Nullable Throwable error) {
        endingError = error;
        putEnding();
    }

    // Sending, outside any turn.

    @Override
    protected void deliver(ThreadState thread) {
        if (executor == null || recipient == null) {
            send(thread);
            return;
        }
        try {
            executor.execute(() -> ThreadState.outsideTurn(this::send));
        } catch (Throwable rejection) {
            Throwable hidden = endingError;
            finish(rejection);
            if (hidden != null) {
                reporter.report(hidden);
            }
            wakeNow();
        }
    }

    @Override
    protected void onValue(Object value) {
        Recipient to = recipient;
        if (to != null) {
            to.onValue(value);
        }
    }

    @Override
    protected void onEnding() {
        finish(endingError);
    }

    private void finish(@Nullable Throwable error) {
        Recipient to = recipient;
        recipient = null;
        if (to != null) {
            to.onEnd(error);
        }
    }
}

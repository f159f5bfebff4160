package dev.weir.internal.delivery;

import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Receiver;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A subscription, as the graph sees it. Subclasses decide when to pull; the {@link Courier} does the sending. */
public abstract class Outlet extends Receiver {
    public final Courier courier;
    final Tap tap;
    /** Whether the source has been pulled for this outlet. The first time does not wait for manual stabilization. */
    boolean pulled;

    private final Owner root;
    private Owner.@Nullable Entry entry;

    Outlet(DeliveryParts parts, Tap tap, boolean keepsLast, @Nullable Executor executor) {
        super(tap.source(), parts.schedule());
        this.root = parts.ownership().root;
        this.tap = tap;
        this.courier = new Courier(parts.turns(), this::woken, keepsLast, executor);
    }

    @Override
    public String kind() {
        return "subscriber";
    }

    /** Takes what it can from the source. Called only while the outlet is open and wanted. */
    abstract void advance();

    /** Passes on what was taken earlier and has not been put yet. */
    void flush() {}

    /** Ends the subscription after all that it has taken: with the error, or by completing for null. */
    void endInOrder(@Nullable Throwable error) {
        end(error);
    }

    /** Drops what the outlet still holds. */
    void abandon() {}

    private void woken() {
        if (entry == null && isOpen() && !courier.isCancelled()) {
            if (graph.isClosed()) {
                end(null);
            } else {
                entry = root.add(this);
                connect();
                tap.open();
            }
        }
        enqueue();
    }

    @Override
    protected final void serve() {
        Throwable aborted = courier.aborted();
        if (aborted != null || courier.isCancelled()) {
            abandon();
            courier.clear();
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
        courier.dispatch();
    }

    boolean mayAdvance() {
        if (!pulled || schedule.stabilization.isStable()) {
            return true;
        }
        becameStale();
        return false;
    }

    /** Ends the subscription after the values that were put: with the error, or by completing for null. */
    final void end(@Nullable Throwable error) {
        leaveGraph();
        courier.end(error);
    }

    final void leaveGraph() {
        if (isOpen()) {
            disconnect();
            if (entry != null) {
                entry.release();
                tap.close();
            }
        }
    }

    /** The graph is closing. The outlet is served once more, and sees that. */
    @Override
    public final void dispose() {
        enqueue();
    }
}

package dev.weir.streams;

import dev.weir.internal.runtime.Kernel;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One subscription of an {@link Inlet}. It has one slot: while the graph is busy, the newest item wins. */
final class Connection<T> extends Upstream<T> {
    private final Inlet<T> inlet;
    private final Kernel kernel;
    private final AtomicReference<@Nullable T> slot = new AtomicReference<>();
    /** The turn that was in progress, or had last been, when the slot was filled. */
    private volatile long filledInTurn;

    private boolean ended;
    private boolean retired;

    Connection(Inlet<T> inlet, Context context) {
        super(context, Long.MAX_VALUE);
        this.inlet = inlet;
        this.kernel = context.kernel();
    }

    @Override
    void keep(T item) {
        filledInTurn = kernel.graph.turns;
        slot.set(item);
    }

    @Override
    void apply(T item) {
        if (!retired) {
            inlet.received(item);
        }
    }

    @Override
    void drain() {
        End end = end();
        if (flush()) {
            if (end != null) {
                wake.request(); // The last item has a turn of its own, so that it is seen before an error.
            }
        } else if (isCancelled()) {
            reportUntakenError();
        } else if (end != null && !ended) {
            ended = true;
            inlet.ended(takeError());
        }
    }

    /** Applies the item in the slot, and says whether there was one. */
    private boolean flush() {
        T item = slot.getAndSet(null);
        if (item != null) {
            apply(item);
        }
        return item != null;
    }

    /** Before a local write: an item that came before this turn is the earlier of the two, and must not land on top. */
    void flushEarlierItem() {
        T item = slot.get();
        if (item != null && filledInTurn < kernel.graph.turns && slot.compareAndSet(item, null)) {
            kernel.graph.undo.onRollBack(() -> slot.compareAndSet(null, item));
            inlet.received(item);
        }
    }

    /** Cancels for good. An item that arrived before is still applied, and an error that did is not swallowed. */
    void retire() {
        cancel();
        flush();
        retired = true;
        reportUntakenError();
    }
}

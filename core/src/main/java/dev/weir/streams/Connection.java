package dev.weir.streams;

import dev.weir.internal.turn.ThreadState;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** One subscription of a {@link StreamNode}. It has one slot: while the graph is busy, the newest item wins. */
final class Connection<T> extends Upstream<T> {
    private final StreamNode<T> node;
    private final AtomicReference<@Nullable T> slot = new AtomicReference<>();

    /** The turn that was in progress, or had last been, when the slot was filled after being empty, or from a turn. */
    private volatile long filledInTurn;

    private boolean ended;
    private boolean retired;

    Connection(StreamNode<T> node, Context context) {
        super(context, Long.MAX_VALUE);
        this.node = node;
    }

    void subscribeAfterTurn(Publisher<? extends T> publisher) {
        context.turns().callUpstream(thread -> subscribeTo(publisher));
    }

    @Override
    void keep(T item, ThreadState thread) {
        // The count is in memory that the holder keeps writing, so it is not read for each item of a burst.
        if (slot.get() == null || thread.heldGraph() != null) {
            filledInTurn = context.graph().turns;
        }
        T overtaken = slot.getAndSet(item);
        if (overtaken != null) {
            node.dropped(overtaken);
        }
    }

    @Override
    void apply(T item) {
        if (retired) {
            node.dropped(item);
        } else {
            var unused = node.received(item);
        }
    }

    @Override
    void refused(T item) {
        node.dropped(item);
    }

    @Override
    void drain() {
        End end = end();
        if (flush()) {
            return; // The last item has a turn of its own, so that it is seen before an error.
        }
        if (isCancelled()) {
            reportUntakenError();
        } else if (end != null && !ended) {
            ended = true;
            node.upstreamEnded(takeError());
        }
    }

    @Override
    boolean hasWork() {
        return slot.get() != null || (end() != null && !ended && !isCancelled());
    }

    /** Applies the item in the slot, and says whether there was one. */
    private boolean flush() {
        T item = slot.getAndSet(null);
        if (item != null) {
            apply(item);
        }
        return item != null;
    }

    boolean isWaitingWith(Object item) {
        return slot.get() == item;
    }

    /** Before a local write: an item that came before this turn is the earlier of the two, and must not land on top. */
    @Nullable
    T takeEarlierItem() {
        T item = slot.get();
        if (item == null || filledInTurn >= context.graph().turns || !slot.compareAndSet(item, null)) {
            return null;
        }
        context.graph().undo.onRollBack(() -> slot.compareAndSet(null, item));
        return item;
    }

    /** Cancels for good. An item that arrived before is still applied, and an error that did is not swallowed. */
    void retire() {
        cancel();
        flush();
        retired = true;
        reportUntakenError();
    }
}

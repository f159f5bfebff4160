package dev.weir.internal.delivery;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Pulls in every turn, demand or not, and keeps the values in order. An ending comes after them. */
public abstract class BufferedDelivery extends DeliveryNode {
    final ArrayDeque<Object> buffer = new ArrayDeque<>();
    final int capacity;

    private @Nullable Object lastTaken;
    private int excused;
    private boolean ended;
    private @Nullable Throwable endingError;

    BufferedDelivery(DeliveryParts parts, Updates updates, @Nullable Executor executor, int capacity) {
        super(parts, updates, false, executor);
        this.capacity = capacity;
    }

    /** Takes what is new into the buffer, or deals with there being no room. */
    abstract void keepNews();

    /** Whether the value at the front of the buffer is to be passed over. */
    boolean isRepeat(Object value) {
        return false;
    }

    void sent(Object value) {}

    final void takeNews() {
        Object value = updates.take();
        buffer.add(value);
        lastTaken = updates.comparesWithLast() ? value : null;
    }

    /**
     * Whether one more value would be too many. A thread may run many turns before it delivers, and what piles up then
     * for an idle subscriber with demand is not that subscriber's doing.
     */
    final boolean isFull(int alsoWaiting) {
        int waiting = buffer.size() + alsoWaiting;
        excused = Math.min(excused, waiting);
        if (queue.isIdle() && queue.unsent() > 0) {
            excused = (int) Math.max(excused, Math.min(waiting + 1, queue.demand()));
        }
        return waiting - excused >= capacity;
    }

    @Override
    final void advance() {
        if (!pull()) {
            return;
        }
        pulled = true;
        clear(STALE);
        flush();
        Throwable failure = updates.failure();
        if (buffer.isEmpty() && retriesInsteadOf(failure)) {
            return;
        }
        if (failure == null && updates.hasNews(lastTaken)) {
            keepNews();
        }
        if (failure != null || (!is(STALE) && source.is(FROZEN)) || graph.isClosed()) {
            endInOrder(failure);
        }
    }

    @Override
    final void endInOrder(@Nullable Throwable error) {
        if (!ended) {
            ended = true;
            endingError = error;
            lastTaken = null;
            leaveGraph();
        }
    }

    @Override
    final void flush() {
        for (Object value = buffer.peek(); value != null; value = buffer.peek()) {
            if (!isRepeat(value)) {
                if (!queue.hasDemand() || !queue.hasRoom()) {
                    break;
                }
                queue.put(value);
                sent(value);
            }
            buffer.remove();
            excused = Math.max(excused - 1, 0);
        }
        if (ended && buffer.isEmpty()) {
            queue.end(endingError);
        }
    }

    @Override
    void abandon() {
        buffer.clear();
        lastTaken = null;
        ended = false;
    }
}

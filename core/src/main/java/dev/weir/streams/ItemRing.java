package dev.weir.streams;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The items of a feed that wait for a turn. The emitter and the graph's holder share only the slots, where a linked queue
 * and its count would have each item pass between their caches several times.
 */
final class ItemRing<T> {
    private final AtomicReferenceArray<@Nullable T> slots;
    private final AtomicInteger added = new AtomicInteger();
    private final int mask;

    /** Touched in turns. */
    private int taken;

    /** The capacity is a power of two. */
    ItemRing(int capacity) {
        this.slots = new AtomicReferenceArray<>(capacity);
        this.mask = capacity - 1;
    }

    /** From any thread. Returns false if the ring is full, after which nothing more may be added. */
    boolean add(T item) {
        return slots.compareAndSet(added.getAndIncrement() & mask, null, item);
    }

    boolean isEmpty() {
        return slots.get(taken & mask) == null;
    }

    @Nullable
    T poll() {
        T item = slots.get(taken & mask);
        if (item != null) {
            slots.setRelease(taken++ & mask, null);
        }
        return item;
    }

    void clear() {
        while (!isEmpty()) {
            var unused = poll();
        }
    }
}

package dev.weir.kafka;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A deadline for each key. A signal map can expire its own keys, but does not say which, and the store must lose them too.
 *
 * <p>Most records move their key's deadline later. That only notes the new time: the key keeps its place in the queue, and
 * is queued again when that place comes up.
 */
final class Deadlines<K> {
    static final long NEVER = Long.MAX_VALUE;

    private static final class Entry<K> {
        final K key;
        final long number;
        /** Never later than {@link #due}. */
        long queuedFor;

        long due;

        Entry(K key, long number, long due) {
            this.key = key;
            this.number = number;
            this.queuedFor = due;
            this.due = due;
        }
    }

    private final Map<K, Entry<K>> byKey = new HashMap<>();
    private final NavigableSet<Entry<K>> queue = new TreeSet<>(
            Comparator.<Entry<K>>comparingLong(entry -> entry.queuedFor).thenComparingLong(entry -> entry.number));
    private long made;

    void set(K key, long due) {
        Entry<K> entry = byKey.get(key);
        if (entry != null && due != NEVER && due >= entry.queuedFor) {
            entry.due = due;
            return;
        }
        if (entry != null) {
            queue.remove(entry);
            byKey.remove(key);
        }
        if (due != NEVER) {
            Entry<K> added = new Entry<>(key, made++, due);
            byKey.put(key, added);
            queue.add(added);
        }
    }

    /** Takes out a key whose deadline has come, if there is one. */
    @Nullable
    K pollDue(long now) {
        while (!queue.isEmpty() && queue.first().queuedFor <= now) {
            Entry<K> first = queue.first();
            queue.remove(first);
            if (first.due <= now) {
                byKey.remove(first.key);
                return first.key;
            }
            first.queuedFor = first.due;
            queue.add(first);
        }
        return null;
    }
}

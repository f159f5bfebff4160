package dev.weir.internal.time;

import java.time.Instant;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Deadlines, earliest first. Each knows its place, so moving or removing one costs O(log n) and allocates nothing, where a
 * {@code PriorityQueue} would search for it.
 *
 * @param <D> the kind of deadline
 */
public final class DeadlineHeap<D extends Deadline> {
    private static final int SMALL = 64;

    /** A binary heap: no entry is before its parent, which is at {@code (index - 1) / 2}. */
    private final ArrayList<D> entries = new ArrayList<>();

    /** The most entries that there have been since the list was last trimmed. */
    private int peak;

    public int size() {
        return entries.size();
    }

    /** The earliest deadline, or null if there is none. */
    public @Nullable D first() {
        return entries.isEmpty() ? null : entries.get(0);
    }

    /** Adds the deadline, or moves it if it is set already. */
    public void set(D deadline, Instant when) {
        deadline.seconds = when.getEpochSecond();
        deadline.nanos = when.getNano();
        if (!deadline.isSet()) {
            deadline.index = entries.size();
            entries.add(deadline);
            peak = Math.max(peak, entries.size());
        }
        settle(deadline, deadline.index);
    }

    /** Does nothing to a deadline that is not set. */
    public void remove(D deadline) {
        if (!deadline.isSet()) {
            return;
        }
        D last = entries.remove(entries.size() - 1);
        if (last != deadline) {
            settle(last, deadline.index);
        }
        deadline.index = Deadline.UNSET;
        trim();
    }

    /** Removes and returns the earliest deadline, if that has come by the given time. */
    public @Nullable D pollDue(Instant now) {
        D first = first();
        if (first == null || first.isAfter(now)) {
            return null;
        }
        remove(first);
        return first;
    }

    public void clear() {
        entries.forEach(deadline -> deadline.index = Deadline.UNSET);
        entries.clear();
        trim();
    }

    /** Gives back the room of deadlines that have gone. */
    private void trim() {
        if (peak > SMALL && entries.size() < peak / 4) {
            entries.trimToSize();
            peak = entries.size();
        }
    }

    /** Finds the deadline its place, starting from a place that is free for it. */
    private void settle(D deadline, int start) {
        int free = rise(deadline, start);
        place(deadline, free == start ? sink(deadline, start) : free);
    }

    private int rise(D deadline, int start) {
        int free = start;
        while (free > 0 && deadline.isBefore(entries.get((free - 1) / 2))) {
            int parent = (free - 1) / 2;
            place(entries.get(parent), free);
            free = parent;
        }
        return free;
    }

    private int sink(D deadline, int start) {
        int free = start;
        int size = entries.size();
        while (free < size / 2) {
            int child = 2 * free + 1;
            if (child + 1 < size && entries.get(child + 1).isBefore(entries.get(child))) {
                child++;
            }
            if (!entries.get(child).isBefore(deadline)) {
                break;
            }
            place(entries.get(child), free);
            free = child;
        }
        return free;
    }

    private void place(D deadline, int index) {
        entries.set(index, deadline);
        deadline.index = index;
    }
}

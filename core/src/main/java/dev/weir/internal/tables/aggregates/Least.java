package dev.weir.internal.tables.aggregates;

import dev.weir.internal.tables.structures.KeyMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;

/**
 * The least value, with a tie going to the smaller key. It is a binary heap, in which a change takes two or three
 * comparisons on average, where {@link Sorted} always takes log n. Nothing moves until all comparing is done.
 */
public final class Least implements Accumulator {
    private final Comparator<Object> order;
    private final KeyMap<Slot> byKey = KeyMap.unordered();
    private final ArrayList<Slot> heap = new ArrayList<>();

    /** The most slots that the heap has held since it was trimmed. */
    private int room;

    private Optional<Object> least = Optional.empty();

    public Least(Comparator<Object> order) {
        this.order = order;
    }

    @Override
    public void add(Object key, Object value) {
        Slot slot = new Slot(key, value, heap.size());
        int place = placeFor(key, value, slot.index);
        heap.add(slot);
        byKey.put(key, slot);
        move(slot, place);
        room = Math.max(room, heap.size());
    }

    @Override
    public void remove(Object key, Object value) {
        Slot gone = Objects.requireNonNull(byKey.remove(key));
        Slot last = heap.remove(heap.size() - 1);
        if (last != gone) {
            last.index = gone.index;
            heap.set(last.index, last);
            move(last, placeFor(last.key, last.value, last.index));
        }
        if (heap.size() < room / 4) {
            heap.trimToSize();
            room = heap.size();
        }
    }

    @Override
    public boolean replace(Object key, Object value) {
        Slot slot = Objects.requireNonNull(byKey.get(key));
        int place;
        try {
            place = placeFor(key, value, slot.index);
        } catch (Throwable refusal) {
            return false; // It is thrown again when the value is added.
        }
        slot.value = value;
        move(slot, place);
        return true;
    }

    /** Where an entry belongs that starts at that index: above it, or on the path of lesser children below. */
    private int placeFor(Object key, Object value, int start) {
        if (start == 0 && heap.size() <= 1) {
            int unused = order.compare(value, value); // A value that the order refuses must not get in unasked.
        }
        int at = start;
        while (at > 0 && precedes(key, value, heap.get((at - 1) / 2))) {
            at = (at - 1) / 2;
        }
        while (at >= start && at < heap.size() / 2) {
            Slot child = heap.get(2 * at + 1);
            if (2 * at + 2 < heap.size() && !precedes(child.key, child.value, heap.get(2 * at + 2))) {
                child = heap.get(2 * at + 2);
            }
            if (precedes(key, value, child)) {
                break;
            }
            at = child.index;
        }
        return at;
    }

    private boolean precedes(Object key, Object value, Slot other) {
        int byValue = order.compare(value, other.value);
        return (byValue != 0 ? byValue : KeyOrder.compare(key, other.key)) < 0;
    }

    /** Moves a slot up or down to the place, and those on the way one step the other way. */
    private void move(Slot slot, int place) {
        while (slot.index != place) {
            int next = place < slot.index ? (slot.index - 1) / 2 : childTowards(slot.index, place);
            Slot other = heap.get(next);
            other.index = slot.index;
            heap.set(other.index, other);
            slot.index = next;
            heap.set(next, slot);
        }
    }

    private static int childTowards(int index, int descendant) {
        int levels = Integer.numberOfLeadingZeros(index + 1) - Integer.numberOfLeadingZeros(descendant + 1);
        return ((descendant + 1) >> (levels - 1)) - 1;
    }

    @Override
    public Object result() {
        Object first = heap.isEmpty() ? null : heap.get(0).value;
        if (first != least.orElse(null)) {
            least = Optional.ofNullable(first);
        }
        return least;
    }

    private static final class Slot {
        final Object key;
        Object value;
        int index;

        Slot(Object key, Object value, int index) {
            this.key = key;
            this.value = value;
            this.index = index;
        }
    }
}

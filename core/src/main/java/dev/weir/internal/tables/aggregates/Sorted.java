package dev.weir.internal.tables.aggregates;

import dev.weir.internal.tables.structures.KeyMap;
import dev.weir.internal.tables.structures.RankTree;
import dev.weir.internal.tables.structures.RankTree.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Entries in the order of their values, and then of their keys. The result is a list of the first few values. */
public final class Sorted implements Accumulator {
    private final Comparator<Object> order;
    private final int shown;
    private final KeyMap<Item> items = KeyMap.unordered();
    private final RankTree tree = new RankTree(this::compare);

    /** The result, unless a change has reached it. */
    private @Nullable List<Object> first;

    public Sorted(Comparator<Object> order, int shown) {
        this.order = order;
        this.shown = shown;
    }

    private int compare(Item a, Item b) {
        int byValue = order.compare(a.value, b.value);
        return byValue != 0 || a == b ? byValue : KeyOrder.compare(a.key, b.key);
    }

    @Override
    public void add(Object key, Object value) {
        Item item = new Item(key, value);
        enter(item);
        items.put(key, item);
    }

    @Override
    public void remove(Object key, Object value) {
        leave(Objects.requireNonNull(items.remove(key)));
    }

    @Override
    public boolean replace(Object key, Object value) {
        Item item = Objects.requireNonNull(items.get(key));
        leave(item);
        item.value = value;
        try {
            enter(item);
        } catch (Throwable refusal) {
            items.remove(key);
            throw refusal;
        }
        return true;
    }

    private void enter(Item item) {
        if (tree.size() == 0) {
            compare(item, item); // A value that the order refuses must not get in, and have later ones blamed.
        }
        if (tree.add(item) < shown) {
            first = null;
        }
    }

    private void leave(Item item) {
        if (shown > 0 && tree.positionOf(item) < shown) {
            first = null;
        }
        tree.remove(item);
    }

    @Override
    public Object result() {
        if (first == null) {
            first = slice(0, shown, item -> item.value);
        }
        return first;
    }

    public int size() {
        return tree.size();
    }

    public Set<Object> keys() {
        return items.keys();
    }

    public @Nullable Object valueOf(Object key) {
        Item item = items.get(key);
        return item == null ? null : item.value;
    }

    /** -1 for a key that is not there. */
    public int positionOf(Object key) {
        Item item = items.get(key);
        return item == null ? -1 : tree.positionOf(item);
    }

    /** An unmodifiable list of the positions that exist in that range. */
    public List<Object> slice(int from, int to, Function<Item, Object> element) {
        int length = Math.max(Math.min(to, size()) - from, 0);
        List<Object> slice = new ArrayList<>(length);
        for (Item item = tree.at(from); item != null && slice.size() < length; item = tree.after(item)) {
            slice.add(element.apply(item));
        }
        return Collections.unmodifiableList(slice);
    }
}

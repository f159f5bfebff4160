package dev.weir.internal.tables.structures;

import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A sorted sequence in which adding, removing, and going between an item and its position each cost O(log n).
 *
 * <p>It is a weight-balanced tree. An item counts both of its subtrees, so a walk touches no item off its path. Only
 * {@link #add} compares, and it changes nothing until it has found the place. So an order that throws, or contradicts
 * itself, cannot damage the tree.
 */
public final class RankTree {
    /** With weights of size + 1, (3, 2) is the one pair of integers for which one rotation a level restores balance. */
    private static final long MAX_RATIO = 3;

    private static final long DOUBLE_ROTATION_RATIO = 2;

    private final Comparator<Item> order;
    private @Nullable Item root;

    public RankTree(Comparator<Item> order) {
        this.order = order;
    }

    public int size() {
        return sizeOf(root);
    }

    /** Adds an item that is in no tree, after those that it ties with. Returns its position. */
    public int add(Item item) {
        Item parent = null;
        boolean onLeft = false;
        int position = 0;
        Item at = root;
        while (at != null) {
            parent = at;
            if (order.compare(item, at) < 0) {
                onLeft = true;
                at = at.left;
            } else {
                onLeft = false;
                position += at.leftSize + 1;
                at = at.right;
            }
        }
        attach(item, true, null);
        attach(item, false, null);
        attach(parent, onLeft, item);
        repairAbove(parent);
        return position;
    }

    /** Removes an item that is in this tree. */
    public void remove(Item item) {
        Item left = item.left;
        Item right = item.right;
        if (left == null || right == null) {
            replace(item, left != null ? left : right);
            repairAbove(item.parent);
            return;
        }
        Item heir = leftmost(right);
        Item lowestChanged = heir == right ? heir : heir.parent;
        replace(heir, heir.right);
        attach(heir, true, left);
        attach(heir, false, item.right);
        replace(item, heir);
        repairAbove(lowestChanged);
    }

    public int positionOf(Item item) {
        int position = item.leftSize;
        Item at = item;
        for (Item parent = at.parent; parent != null; parent = at.parent) {
            int before = parent.leftSize + 1;
            position += parent.right == at ? before : 0;
            at = parent;
        }
        return position;
    }

    /** Null past the end. */
    public @Nullable Item at(int position) {
        Item at = root;
        int skip = position;
        while (at != null && skip != at.leftSize) {
            if (skip < at.leftSize) {
                at = at.left;
            } else {
                skip -= at.leftSize + 1;
                at = at.right;
            }
        }
        return at;
    }

    /** Null after the last. */
    public @Nullable Item after(Item item) {
        if (item.right != null) {
            return leftmost(item.right);
        }
        Item at = item;
        while (at.parent != null && at.parent.right == at) {
            at = at.parent;
        }
        return at.parent;
    }

    private static Item leftmost(Item top) {
        Item at = top;
        while (at.left != null) {
            at = at.left;
        }
        return at;
    }

    /** Restores balance and sizes from an item, whose own sizes are right, up to the root. */
    private void repairAbove(@Nullable Item lowest) {
        Item at = lowest;
        while (at != null) {
            Item top = balance(at);
            at = top.parent;
            if (at != null) {
                // The side is as good as random, so choosing a value is far cheaper than choosing a branch.
                int size = sizeOf(top);
                int leftSize = at.leftSize;
                int rightSize = at.rightSize;
                at.leftSize = at.left == top ? size : leftSize;
                at.rightSize = at.right == top ? size : rightSize;
            }
        }
    }

    /** Returns the item that now stands where this one did. */
    private Item balance(Item item) {
        if (item.weight(true) <= MAX_RATIO * item.weight(false)
                && item.weight(false) <= MAX_RATIO * item.weight(true)) {
            return item;
        }
        boolean leftHeavy = item.leftSize > item.rightSize;
        Item heavy = Objects.requireNonNull(item.child(leftHeavy));
        if (heavy.weight(!leftHeavy) >= DOUBLE_ROTATION_RATIO * heavy.weight(leftHeavy)) {
            liftChild(heavy, !leftHeavy);
        }
        return liftChild(item, leftHeavy);
    }

    private Item liftChild(Item item, boolean onLeft) {
        Item child = Objects.requireNonNull(item.child(onLeft));
        replace(item, child);
        attach(item, onLeft, child.child(!onLeft));
        attach(child, !onLeft, item);
        return child;
    }

    private void replace(Item item, @Nullable Item with) {
        Item parent = item.parent;
        attach(parent, parent != null && parent.left == item, with);
    }

    private void attach(@Nullable Item parent, boolean onLeft, @Nullable Item child) {
        if (child != null) {
            child.parent = parent;
        }
        if (parent == null) {
            root = child;
        } else if (onLeft) {
            parent.left = child;
            parent.leftSize = sizeOf(child);
        } else {
            parent.right = child;
            parent.rightSize = sizeOf(child);
        }
    }

    private static int sizeOf(@Nullable Item item) {
        return item == null ? 0 : item.leftSize + item.rightSize + 1;
    }

    /** A key and its value, and their place in a tree. */
    public static final class Item {
        public final Object key;

        /** May be changed while the item is in no tree. */
        public Object value;

        private @Nullable Item parent;
        private @Nullable Item left;
        private @Nullable Item right;
        private int leftSize;
        private int rightSize;

        public Item(Object key, Object value) {
            this.key = key;
            this.value = value;
        }

        private @Nullable Item child(boolean onLeft) {
            return onLeft ? left : right;
        }

        private long weight(boolean onLeft) {
            return (onLeft ? leftSize : rightSize) + 1L;
        }
    }
}

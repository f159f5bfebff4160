package dev.weir.internal.graph;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Nodes by least key. Unlike a {@code PriorityQueue} it keeps the key a node was added with, at no allocation. */
public final class NodeHeap<N extends Node> {
    /** In the order of adding, since the heap was last empty. They stay put: moving a reference costs a barrier. */
    private @Nullable Node[] nodes = new Node[4];

    private int added;

    // The heap itself: each key, and its node's index.
    private long[] keys = new long[4];
    private int[] indexes = new int[4];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public long leastKey() {
        return keys[0];
    }

    public void add(long key, N node) {
        if (added == nodes.length) {
            keys = Arrays.copyOf(keys, added * 2);
            indexes = Arrays.copyOf(indexes, added * 2);
            nodes = Arrays.copyOf(nodes, added * 2);
        }
        int hole = size++;
        while (hole > 0 && keys[(hole - 1) / 2] > key) {
            hole = move((hole - 1) / 2, hole);
        }
        keys[hole] = key;
        indexes[hole] = added;
        nodes[added++] = node;
    }

    @SuppressWarnings("unchecked") // Only add() stores nodes.
    public N remove() {
        N least = (N) Objects.requireNonNull(nodes[indexes[0]]);
        nodes[indexes[0]] = null;
        int last = --size;
        int hole = 0;
        for (int child = 1; child < last; child = 2 * hole + 1) {
            if (child + 1 < last && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= keys[last]) {
                break;
            }
            hole = move(child, hole);
        }
        if (hole != last) {
            move(last, hole);
        }
        if (last == 0) {
            added = 0;
        }
        return least;
    }

    private int move(int from, int to) {
        keys[to] = keys[from];
        indexes[to] = indexes[from];
        return from;
    }
}

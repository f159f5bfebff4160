package dev.weir.internal.graph;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Nodes by least key. Unlike a {@code PriorityQueue} it keeps the key a node was added with, at no allocation. */
public final class NodeHeap<N extends Node> {
    private long[] keys = new long[4];
    private @Nullable Node[] nodes = new Node[4];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public long leastKey() {
        return keys[0];
    }

    public void add(long key, N node) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, size * 2);
            nodes = Arrays.copyOf(nodes, size * 2);
        }
        int hole = size++;
        while (hole > 0 && keys[(hole - 1) / 2] > key) {
            hole = move((hole - 1) / 2, hole);
        }
        keys[hole] = key;
        nodes[hole] = node;
    }

    @SuppressWarnings("unchecked") // Only add() stores nodes.
    public N remove() {
        N least = (N) Objects.requireNonNull(nodes[0]);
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
        nodes[last] = null;
        return least;
    }

    private int move(int from, int to) {
        keys[to] = keys[from];
        nodes[to] = nodes[from];
        return from;
    }
}

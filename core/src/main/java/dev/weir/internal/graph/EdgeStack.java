package dev.weir.internal.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The explicit stack that lets a walk go as deep as the heap allows. */
final class EdgeStack {
    private @Nullable Edge[] edges = new Edge[8];
    private int size;

    void push(Edge edge) {
        if (size == edges.length) {
            edges = Arrays.copyOf(edges, size * 2);
        }
        edges[size++] = edge;
    }

    /** Returns null when empty. */
    @Nullable
    Edge pop() {
        if (size == 0) {
            return null;
        }
        Edge edge = edges[--size];
        edges[size] = null;
        return edge;
    }
}

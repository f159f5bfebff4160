package dev.weir.internal.graph;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Explains why a signal stays pending. */
public final class IdleSources {
    private static final int MAX_EDGES = 1_000;

    private IdleSources() {}

    /**
     * A pending lazy source near the node that nothing is fetching, if there is one. It serves only a message, so it takes
     * no turn. It may meet edges that are being changed, and therefore follows no more than a fixed number.
     */
    public static @Nullable Producer behind(Producer start) {
        ArrayDeque<Producer> todo = new ArrayDeque<>();
        int edges = 0;
        for (Producer node = start; node != null; node = todo.poll()) {
            if (node instanceof LazySource source && node.state == NoValue.PENDING && source.isIdle()) {
                return node;
            }
            Edge edge = node.is(Node.OBSERVED) ? null : node.firstEdge();
            for (; edge != null && edges++ < MAX_EDGES; edge = edge.following()) {
                todo.add(edge.source);
            }
        }
        return null;
    }
}

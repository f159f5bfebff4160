package dev.weir.internal.graph;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What watchers read in this turn from nodes that {@link Baselines} then put back. Such a node often computes the same state
 * again, under a new stamp. That is no change for an effect that has already run with it.
 */
final class HalfwayReads {
    private record Read(@Nullable Object state, long stamp) {}

    private @Nullable IdentityHashMap<Producer, Read> reads;

    /** To be called before the node is put back. */
    void note(Producer node) {
        for (Edge edge = node.firstConsumer; edge != null; edge = edge.nextConsumer) {
            if (edge.consumer.is(Node.WATCHER) && !edge.hasChanged()) {
                if (reads == null) {
                    reads = new IdentityHashMap<>();
                }
                reads.put(node, new Read(node.state, node.stamp));
                return;
            }
        }
    }

    /** The stamp under which watchers have read that state of the node, or {@link Edge#NEVER}. */
    @SuppressWarnings("ReferenceEquality")
    long stampOf(Producer node, @Nullable Object state) {
        Read read = reads == null ? null : reads.get(node);
        if (read == null || node.graph.lastMutation() > read.stamp) {
            return Edge.NEVER; // What they read may have been changed in place since.
        }
        boolean exact = !node.mayBeLenient() || read.state == state;
        return exact && node.same(read.state, state) ? read.stamp : Edge.NEVER;
    }

    /** Has the watchers that read the node under that stamp count as having read its present state. */
    void carryOver(Producer node, long stamp) {
        if (stamp == Edge.NEVER) {
            return;
        }
        for (Edge edge = node.firstConsumer; edge != null; edge = edge.nextConsumer) {
            if (edge.consumer.is(Node.WATCHER) && edge.seen == stamp) {
                Edge carried = edge;
                node.graph.undo.onRollBack(() -> carried.seen = stamp);
                carried.seen = node.stamp;
            }
        }
    }

    void clear() {
        reads = null;
    }
}

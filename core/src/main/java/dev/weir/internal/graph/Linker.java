package dev.weir.internal.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Linking: makes edges known to their sources while the consumer is observed, and unknown again after. A source that
 * gains its first consumer becomes observed and links its own edges; one that loses its last does the reverse.
 *
 * <p>Edges never form a cycle, because one is only made to a node that is current. So counting consumers is enough.
 */
final class Linker {
    private final Kernel kernel;
    private final EdgeStack path = new EdgeStack();

    Linker(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Depth first, so that a node's height is known before its consumer's. */
    void link(Edge root) {
        Edge edge = root;
        while (true) {
            Edge below = append(edge) ? becomeObserved(edge.source) : null;
            if (below != null) {
                path.push(edge);
                edge = below;
                continue;
            }
            while (true) {
                if (edge == root) {
                    raiseHeights(root);
                    return;
                }
                Producer consumer = (Producer) edge.consumer;
                consumer.height = Math.max(consumer.height, edge.source.heightAbove());
                Edge sibling = edge.following();
                if (sibling != null) {
                    edge = sibling;
                    break;
                }
                edge = Objects.requireNonNull(path.pop());
            }
        }
    }

    /** Does nothing to an edge that is not linked. */
    void unlink(Edge root) {
        if (!root.isLinked() || !remove(root)) {
            return;
        }
        Edge edge = becomeUnobserved(root.source);
        while (edge != null) {
            Edge next = edge.following();
            Edge below = remove(edge) ? becomeUnobserved(edge.source) : null;
            if (below != null) {
                if (next != null) {
                    path.push(next);
                }
                next = below;
            }
            edge = next != null ? next : path.pop();
        }
    }

    /** Returns the node's first edge. */
    private @Nullable Edge becomeObserved(Producer node) {
        if (kernel.puller.isCurrent(node)) {
            node.flags &= ~Node.STALE;
        }
        node.flags |= Node.OBSERVED;
        kernel.counters.becameObserved++;
        node.observedChanged();
        return node.firstEdge();
    }

    /** Returns the node's first edge. */
    private @Nullable Edge becomeUnobserved(Producer node) {
        if (node instanceof Derived derived) {
            derived.checkedAt = kernel.puller.isCurrent(node) ? kernel.lastWrite : Edge.NEVER;
            derived.flags |= Node.STALE;
        }
        node.flags &= ~(Node.OBSERVED | Node.HOLDING);
        node.height = 0;
        kernel.counters.becameUnobserved++;
        node.observedChanged();
        return node.firstEdge();
    }

    /** Lifts the consumer of a new edge above its source, and whatever is behind it likewise. */
    private void raiseHeights(Edge root) {
        for (Edge edge = root; edge != null; edge = path.pop()) {
            long needed = edge.source.heightAbove();
            if (needed > 0 && edge.consumer instanceof Producer node && node.height < needed) {
                node.height = needed;
                for (Edge out = node.firstConsumer; out != null; out = out.nextConsumer) {
                    path.push(out);
                }
            }
        }
    }

    /** Returns whether it is the source's first consumer. */
    private static boolean append(Edge edge) {
        if (edge.source.is(Node.HIDDEN)) {
            edge.source.unfuse();
        }
        Edge first = edge.source.firstConsumer;
        if (first == null) {
            edge.source.firstConsumer = edge;
            edge.previousConsumer = edge;
            return true;
        }
        Edge last = Objects.requireNonNull(first.previousConsumer);
        last.nextConsumer = edge;
        edge.previousConsumer = last;
        first.previousConsumer = edge;
        return false;
    }

    /** Puts an unlinked edge from the same source in a linked one's place. */
    static void replace(Edge linked, Edge with) {
        Producer source = linked.source;
        Edge before = Objects.requireNonNull(linked.previousConsumer);
        Edge after = linked.nextConsumer;
        linked.previousConsumer = null;
        linked.nextConsumer = null;
        with.previousConsumer = before;
        with.nextConsumer = after;
        if (source.firstConsumer == linked) {
            source.firstConsumer = with;
        } else {
            before.nextConsumer = with;
        }
        Objects.requireNonNull(after != null ? after : source.firstConsumer).previousConsumer = with;
    }

    /** Returns whether it was the source's last consumer. */
    private static boolean remove(Edge edge) {
        Edge before = Objects.requireNonNull(edge.previousConsumer);
        Edge after = edge.nextConsumer;
        edge.previousConsumer = null;
        edge.nextConsumer = null;
        if (edge.source.firstConsumer == edge) {
            edge.source.firstConsumer = after;
        } else {
            before.nextConsumer = after;
        }
        Edge first = edge.source.firstConsumer;
        if (first == null) {
            return true;
        }
        (after != null ? after : first).previousConsumer = before;
        return false;
    }
}

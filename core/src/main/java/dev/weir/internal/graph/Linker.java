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
    private final GraphState graph;
    private final EdgeStack siblings = new EdgeStack();

    Linker(GraphState graph) {
        this.graph = graph;
    }

    void link(Edge edge) {
        walk(edge, null, true);
    }

    /** Does nothing to an edge that is not linked. */
    void unlink(Edge edge) {
        if (edge.isLinked()) {
            walk(edge, null, false);
        }
    }

    /** Unlinks an edge, and those after it in its consumer's list of sources. */
    void unlinkFrom(Edge first) {
        if (first.isLinked()) {
            walk(first, first.nextSource, false);
        }
    }

    /** Depth first, in the order of reading. */
    private void walk(Edge root, @Nullable Edge afterRoot, boolean linking) {
        try {
            Edge rest = afterRoot;
            for (Edge edge = root; edge != null; edge = rest, rest = rest == null ? null : rest.nextSource) {
                for (Edge below = step(edge, linking); below != null; ) {
                    Edge sibling = below.following();
                    Edge deeper = step(below, linking);
                    if (deeper != null && sibling != null) {
                        siblings.push(sibling);
                    }
                    below = deeper != null ? deeper : sibling != null ? sibling : siblings.pop();
                }
            }
        } catch (Throwable error) {
            graph.breakage = error;
            throw error;
        }
    }

    /** Returns the source's first edge if the source has become observed or unobserved. */
    private @Nullable Edge step(Edge edge, boolean linking) {
        Producer source = edge.source;
        if (linking && source.is(Node.LAZY) && !edge.consumer.is(Node.LAZY)) {
            Holds.spreadFrom(edge.consumer);
        }
        if (!(linking ? append(edge) : remove(edge))) {
            return null;
        }
        boolean current = source.isCurrent();
        if (linking) {
            source.flags = (current ? source.flags & ~Node.STALE : source.flags) | Node.OBSERVED;
            graph.becameObserved++;
        } else {
            if (source instanceof Derived derived) {
                derived.checkedAt = current ? graph.lastWrite : Edge.NEVER;
                derived.flags |= Node.STALE;
            }
            source.flags &= ~(Node.OBSERVED | Node.HOLDING);
            graph.becameUnobserved++;
        }
        Holds.observedChanged(source);
        source.observedChanged();
        return source.firstEdge();
    }

    /** Returns whether it is the source's first consumer. */
    private static boolean append(Edge edge) {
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

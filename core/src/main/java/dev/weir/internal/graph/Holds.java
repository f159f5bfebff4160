package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The connections that a node keeps while it waits. A run that ends pending stops reading early, and drops the edges to
 * the rest. If that disconnected the lazy sources behind them, each input's reload would restart the others.
 *
 * <p>So until a run finishes, the node holds the lazy sources behind each dropped edge that its last finished run had,
 * or the pending run since that read most. A hold is no edge: it carries no marks, makes nothing observed and cannot
 * close a cycle. Holds count only while their node is observed.
 *
 * <p>Only {@link Node#LAZY} nodes get here. An instance never changes what it holds, so a transaction can put it back.
 */
final class Holds {
    private final Set<Producer> finishedRun;
    private final Set<Producer> longestRun;

    /** For each source of those two runs that the latest did not read, the lazy sources behind it, and their owners. */
    private final Map<Producer, List<Holdable>> held;

    private boolean counted;

    private Holds(Set<Producer> finishedRun, Set<Producer> longestRun, Map<Producer, List<Holdable>> held) {
        this.finishedRun = finishedRun;
        this.longestRun = longestRun;
        this.held = held;
    }

    /** Flags the consumer of a newly linked edge from a lazy node, and all that is behind it. */
    static void spreadFrom(Node consumer) {
        ArrayDeque<Node> todo = new ArrayDeque<>();
        consumer.flags |= Node.LAZY;
        for (Node node = consumer; node != null; node = todo.poll()) {
            if (!(node instanceof Producer producer)) {
                continue;
            }
            if (producer.state == NoValue.PENDING && !node.is(Node.ACTIVE) && node.holdsWhilePending()) {
                // Its last run was not recorded, and must not be taken for a finished one.
                install(node, new Holds(Set.of(), sourcesOf(node, null), Map.of()));
            }
            for (Edge edge = producer.firstConsumer; edge != null; edge = edge.nextConsumer) {
                if (!edge.consumer.is(Node.LAZY)) {
                    edge.consumer.flags |= Node.LAZY;
                    todo.add(edge.consumer);
                }
            }
        }
    }

    /** A run has added an edge, which at its end could not be told from those of the run before. */
    static void edgeAdded(Edge edge) {
        Node node = edge.consumer;
        if (node.holds == null && node.holdsWhilePending()) {
            replace(node, new Holds(sourcesOf(node, edge), Set.of(), Map.of()));
        }
    }

    /** To be called before the edges that the run did not read are dropped. */
    static void runEnded(Node node, boolean pending) {
        Holds before = node.holds;
        if (pending && node.holdsWhilePending()) {
            replace(node, (before != null ? before : new Holds(sourcesOf(node, null), Set.of(), Map.of())).after(node));
        } else if (before != null) {
            replace(node, null);
        }
    }

    /** To be called when the node has become observed or unobserved. */
    static void observedChanged(Node node) {
        if (node.holds != null) {
            node.holds.count(node.is(Node.OBSERVED));
        }
    }

    private Holds after(Node node) {
        List<Producer> sources = new ArrayList<>();
        Edge edge = node.firstSource;
        for (Edge last = null; edge != null && last != node.cursor; last = edge, edge = edge.nextSource) {
            sources.add(edge.source);
        }
        Set<Producer> read = Set.copyOf(sources);
        Set<Producer> longest = read.size() >= longestRun.size() ? read : longestRun;
        Map<Producer, List<Holdable>> next = new HashMap<>(held);
        next.keySet()
                .removeIf(
                        source -> read.contains(source) || !(finishedRun.contains(source) || longest.contains(source)));
        for (; edge != null; edge = edge.nextSource) {
            Producer source = edge.source;
            if (source.is(Node.LAZY)
                    && !read.contains(source)
                    && (finishedRun.contains(source) || longest.contains(source))) {
                next.put(source, holdablesBehind(source));
            }
        }
        return new Holds(finishedRun, longest, Map.copyOf(next));
    }

    /** Those that the nodes on the way hold are among them, since those nodes may be about to lose their observer. */
    private static List<Holdable> holdablesBehind(Producer source) {
        Set<Holdable> found = new LinkedHashSet<>();
        for (Trail trail : Trail.throughLazyNodes(source)) {
            Producer node = trail.end();
            if (node instanceof Holdable holdable) {
                found.add(holdable);
            }
            if (node.holds != null) {
                node.holds.held.values().forEach(found::addAll);
            }
        }
        return List.copyOf(found);
    }

    private static Set<Producer> sourcesOf(Node node, @Nullable Edge except) {
        List<Producer> sources = new ArrayList<>();
        for (Edge edge = node.firstSource; edge != null; edge = edge.nextSource) {
            if (edge != except) {
                sources.add(edge.source);
            }
        }
        return Set.copyOf(sources);
    }

    private static void replace(Node node, @Nullable Holds next) {
        Holds before = node.holds;
        if (node.graph.undo.isOpen()) {
            node.graph.undo.onRollBack(() -> install(node, before));
        }
        install(node, next);
    }

    private static void install(Node node, @Nullable Holds next) {
        Holds before = node.holds;
        node.holds = next;
        observedChanged(node);
        if (before != null && before != next) {
            before.count(false);
        }
    }

    private void count(boolean observed) {
        if (counted != observed) {
            counted = observed;
            held.values().forEach(sources -> sources.forEach(observed ? Holdable::hold : Holdable::release));
        }
    }
}

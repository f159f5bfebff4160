package dev.weir.internal.inspect;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Node;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Watcher;
import dev.weir.internal.runtime.EffectNode;
import dev.weir.internal.runtime.Owner;
import java.util.Set;

/** Checks, between turns, what the graph's fields promise about all that is observed. */
public final class Invariants {
    private Invariants() {}

    /** Throws an {@code AssertionError} at the first invariant that does not hold. */
    public static void check(GraphState graph, Owner root) {
        if (graph.isComputing() || graph.undo.isOpen()) {
            throw new AssertionError("Graph '" + graph.name + "' ended a turn inside a function or a transaction");
        }
        if (graph.isClosed()) {
            return; // Subscribers that are still being served have no owner through which to find them.
        }
        Set<Node> observed = Walk.upstreamOf(Walk.watchers(root));
        for (Node node : observed) {
            require(node.is(Node.OBSERVED), node, "has a watcher behind it, but is not observed");
            require(!node.is(Node.ACTIVE | Node.QUEUED), node, "is still active or queued");
            require(
                    node.is(Node.STALE) || !node.is(Node.DIRTY) || node instanceof Watcher,
                    node,
                    "is dirty, not stale");
            for (Edge edge = node.firstEdge(); edge != null; edge = edge.following()) {
                checkSource(edge);
            }
            if (node instanceof Producer producer) {
                checkProducer(producer, observed);
            }
        }
    }

    private static void checkSource(Edge edge) {
        Node node = edge.consumer;
        Producer source = edge.source;
        require(edge.isLinked(), node, "is not known to one of its sources");
        boolean sourceStale = source.is(Node.STALE) && !source.is(Node.HOLDING);
        require(node.is(Node.STALE) || !sourceStale, node, "missed the mark of a stale source");
        if (edge instanceof Input input) {
            require(input.isNoted() || !(sourceStale || edge.hasChanged()), node, "has not noted a changed input");
        }
        if (node instanceof Producer producer) {
            require(node.is(Node.STALE) || !edge.hasChanged(), node, "looks clean although a source has changed");
            boolean reliesOnHeight = !node.is(Node.STALE) || (edge instanceof Input input && !input.isNoted());
            require(
                    !reliesOnHeight || producer.height() >= source.heightAbove(),
                    node,
                    "is not above one of its sources");
        } else if (node instanceof EffectNode) {
            require(edge.seen != Edge.NEVER, node, "depends on something that it never read");
        }
    }

    private static void checkProducer(Producer node, Set<Node> observed) {
        require(node.is(Node.STALE) || node.state() != NoValue.UNSET, node, "looks clean although it has never run");
        require(node.is(Node.STALE) || !node.is(Node.HOLDING), node, "holds back a mark that it does not have");
        for (Edge edge = node.firstConsumer(); edge != null; edge = edge.nextConsumer()) {
            require(edge.source == node, node, "lists another node's edge");
            require(observed.contains(edge.consumer), node, "keeps a consumer alive that nothing observes");
        }
    }

    private static void require(boolean holds, Node node, String otherwise) {
        if (!holds) {
            throw new AssertionError("Broken invariant in graph '" + node.graph.name + "': " + node.kind() + " "
                    + node.describe() + " " + otherwise + ". This is a bug in Weir.");
        }
    }
}

package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.stream.Collectors;

/** What happens when a function reads a node that is waiting for it. */
final class Cycles {
    private Cycles() {}

    /**
     * Returns the failure for the reader. The edge that closes the cycle is not recorded, since the members would keep
     * each other observed. The reader depends instead on what the others have read so far: only a change there can
     * break the cycle.
     */
    static NoValue close(Derived target) {
        GraphState graph = target.graph;
        DepthLimiter.passOnUnwinding(graph);
        ArrayDeque<Derived> members = new ArrayDeque<>();
        for (Derived node = (Derived) graph.running; node != null; node = node == target ? null : node.waiter) {
            members.addFirst(node);
        }
        for (Derived member : members) {
            Edge last = member.cursor;
            if (member != graph.running && last != null) {
                for (Edge edge = member.firstSource; edge != null; edge = edge == last ? null : edge.nextSource) {
                    Tracker.track(edge.source);
                }
            }
        }
        String path = members.stream().map(Node::name).collect(Collectors.joining(" -> "));
        String sites = members.stream()
                .filter(member -> member.site() != null)
                .map(member -> "\n  " + member.describe())
                .collect(Collectors.joining());
        return NoValue.failed(new IllegalStateException("Found a cycle: " + path + " -> " + target.name()
                + ". A signal cannot depend on itself. Break the cycle with a branch, or write from an effect."
                + sites));
    }
}

package dev.weir.internal.inspect;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Node;
import dev.weir.internal.graph.Producer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws nodes in Graphviz's DOT language. It runs no function, and shows no value, key or error. */
public final class Dot {
    private Dot() {}

    public static String draw(String graphName, List<? extends Node> roots) {
        Map<Node, Integer> ids = new LinkedHashMap<>();
        Walk.upstreamOf(roots).forEach(node -> ids.put(node, ids.size()));
        StringBuilder dot = new StringBuilder("digraph \"" + escape(graphName) + "\" {\n  rankdir=LR;\n");
        ids.forEach((node, id) -> {
            String name = node.givenName();
            String label = (name == null ? "" : escape(name) + "\\n") + node.kind() + "\\n" + state(node);
            String shape = node instanceof Producer ? "ellipse" : "box";
            dot.append("  n" + id + " [label=\"" + label + "\", shape=" + shape + "];\n");
        });
        ids.forEach((node, id) -> {
            for (Edge edge = node.firstEdge(); edge != null; edge = edge.following()) {
                dot.append("  n" + ids.get(edge.source) + " -> n" + id + ";\n");
            }
        });
        return dot.append("}\n").toString();
    }

    private static String state(Node node) {
        if (!(node instanceof Producer producer)) {
            return node.is(Node.STALE) ? "stale" : "current";
        }
        if (node.is(Node.INVALID)) {
            return "invalid";
        }
        Object state = producer.state();
        String word;
        if (!node.is(Node.FROZEN) && !producer.isCurrent()) {
            word = "stale";
        } else if (state instanceof NoValue none) {
            word = none.error == null ? "pending" : "failed";
        } else {
            word = "ready";
        }
        return word + (node.is(Node.FROZEN) ? ", frozen" : "") + (node.is(Node.OBSERVED) ? ", observed" : "");
    }

    /** Graphviz reads backslash escapes and HTML entities in a quoted string. */
    private static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replaceAll("\\R", "\\\\n")
                .replaceAll("\\p{Cntrl}", " ");
    }
}

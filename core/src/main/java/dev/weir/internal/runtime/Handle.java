package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Producer;
import java.util.Objects;

/** What every signal is underneath: the public face of a node. */
public interface Handle {
    Producer node();

    /** The node of a signal that was given as the named argument. */
    static Producer nodeOf(Object signal, String argument) {
        if (Objects.requireNonNull(signal, () -> argument + " must not be null") instanceof Handle handle) {
            return handle.node();
        }
        throw new IllegalArgumentException(argument + " must be a signal that a SignalGraph created, but is a "
                + signal.getClass().getName());
    }

    /** As {@link #nodeOf(Object, String)}, for a signal that must belong to the given graph. */
    static Producer nodeOf(Object signal, String argument, GraphState graph) {
        Producer node = nodeOf(signal, argument);
        if (node.graph != graph) {
            throw new IllegalArgumentException("Signal " + node.describe() + " belongs to another graph, '"
                    + node.graph.name + "', and cannot be used in graph '" + graph.name
                    + "'. Bridge it with toPublisher(...) and toSignal(...).");
        }
        return node;
    }
}

package dev.weir.internal.runtime;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.Objects;

/** The public face of a kernel. It supplies the API's types, which the kernel cannot name. */
public interface Facade {
    /** The kernel of a graph that was given as an argument. */
    static Kernel kernelOf(Object graph) {
        if (Objects.requireNonNull(graph, "graph must not be null") instanceof Facade facade) {
            return facade.kernel();
        }
        throw new IllegalArgumentException("graph must come from SignalGraph.create() or builder(), but is a "
                + graph.getClass().getName());
    }

    Kernel kernel();

    /** The state that a function has when it throws this: the reverse of {@link #errorFor}. */
    NoValue stateFor(Throwable thrown);

    /** What reading a node without a value throws. An {@code Error} is thrown, not returned. */
    RuntimeException errorFor(Producer node, NoValue state);

    /** A new signal for the node, writable if the node is {@link dev.weir.internal.graph.Settable}. */
    Object signalFor(Producer node);

    /** Called at the end of every turn of a debug graph. */
    void checkInvariants();
}

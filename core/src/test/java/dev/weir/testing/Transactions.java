package dev.weir.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.SignalGraph;

/** Lets a test make writes that must leave no trace. */
public final class Transactions {
    private Transactions() {}

    /** Runs the body in a transaction that then throws, and fails unless that very exception comes out. */
    public static void undone(SignalGraph graph, Runnable body) {
        RuntimeException undo = new RuntimeException("undo");
        assertThatThrownBy(() -> graph.transaction(() -> {
                    body.run();
                    throw undo;
                }))
                .isSameAs(undo);
    }
}

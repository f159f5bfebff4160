package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import org.jspecify.annotations.Nullable;

/** The receivers that are to be served in this turn, first come first served. */
final class ReceiverQueue {
    private final GraphState graph;
    private final EffectQueue effects;
    private @Nullable Receiver first;
    private @Nullable Receiver last;

    ReceiverQueue(GraphState graph, EffectQueue effects) {
        this.graph = graph;
        this.effects = effects;
    }

    void add(Receiver receiver) {
        if (!receiver.joinLine()) {
            return;
        }

        receiver.generation = effects.generation;
        if (last == null) {
            first = receiver;
        } else {
            last.nextInLine = receiver;
        }
        last = receiver;
    }

    /** Serves those in line, and says whether it stopped because one left work that comes first. */
    boolean serveUntilUnsettled() {
        Receiver receiver = first; // Stored back only at the end, which saves a store barrier for each receiver.
        try {
            while (receiver != null) {
                Receiver served = receiver;
                receiver = served.nextInLine;
                if (receiver == null) {
                    first = null;
                    last = null;
                } else {
                    served.nextInLine = null;
                }
                served.leaveLine();
                effects.generation = served.generation;
                served.serve();
                if (receiver == null) {
                    receiver = first;
                }
                if (graph.unsettled) {
                    return true;
                }
            }
            return false;
        } finally {
            if (receiver != null) {
                first = receiver;
            }
        }
    }
}

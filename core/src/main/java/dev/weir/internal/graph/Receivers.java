package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** The receivers that are to be served in this turn, first come first served. */
final class Receivers {
    private final Kernel kernel;
    private @Nullable Receiver first;
    private @Nullable Receiver last;

    Receivers(Kernel kernel) {
        this.kernel = kernel;
    }

    void add(Receiver receiver) {
        if (receiver.is(Node.QUEUED)) {
            return;
        }
        receiver.flags |= Node.QUEUED;
        receiver.generation = kernel.effects.generation;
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
                served.flags &= ~Node.QUEUED;
                kernel.effects.generation = served.generation;
                served.serve();
                if (receiver == null) {
                    receiver = first;
                }
                if (kernel.unsettled) {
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

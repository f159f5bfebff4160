package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** The receivers that are to be served in this turn, first come first served. */
final class Receivers {
    private final Effects effects;
    private @Nullable Receiver first;
    private @Nullable Receiver last;

    Receivers(Effects effects) {
        this.effects = effects;
    }

    void add(Receiver receiver) {
        if (receiver.is(Node.QUEUED)) {
            return;
        }
        receiver.flags |= Node.QUEUED;
        receiver.generation = effects.generation;
        if (last == null) {
            first = receiver;
        } else {
            last.nextInLine = receiver;
        }
        last = receiver;
    }

    /** Serves the first in line, and says whether there was one. */
    boolean serveNext() {
        Receiver receiver = first;
        if (receiver == null) {
            return false;
        }
        first = receiver.nextInLine;
        if (first == null) {
            last = null;
        }
        receiver.nextInLine = null;
        receiver.flags &= ~Node.QUEUED;
        effects.generation = receiver.generation;
        receiver.serve();
        return true;
    }
}

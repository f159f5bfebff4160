package dev.weir.streams.support;

import dev.weir.SignalGraph;

/** Tells, through the public API alone, whether the calling thread is inside a turn. */
public final class TurnCheck {
    private static final ThreadLocal<SignalGraph> OTHER_GRAPH = ThreadLocal.withInitial(SignalGraph::create);

    private TurnCheck() {}

    /** A waiting call on another graph is refused inside a turn, and only there. */
    public static boolean insideTurn() {
        SignalGraph other = OTHER_GRAPH.get();
        try {
            return other.read(() -> false);
        } catch (IllegalStateException refused) {
            return true;
        }
    }
}

package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * The cutoffs that are holding a mark back. What is behind them looks clean, so they are recomputed, lowest first, before
 * any pull. One that changed then marks its consumers; one that did not has cost them nothing.
 *
 * <p>A node's {@linkplain Producer#height height} tells whether it may be behind one of them. If the function of a cutoff
 * comes to need such a node, all are {@linkplain #releaseAll released}, and the rest of the turn is ordinary pulling.
 */
public final class Cutoffs {
    static final long ALL_TRUSTED = Long.MAX_VALUE;

    private final GraphState graph;
    private final NodeHeap<Derived> holding = new NodeHeap<>();

    /** The cutoff that is being recomputed. */
    private @Nullable Derived flushing;

    Cutoffs(GraphState graph) {
        this.graph = graph;
    }

    void hold(Derived cutoff) {
        holding.add(cutoff.height, cutoff);
        cutoff.flags |= Node.HOLDING;
        graph.unsettled = true;
        graph.trustedHeight = Math.min(graph.trustedHeight, cutoff.height);
    }

    public boolean isEmpty() {
        return graph.trustedHeight == ALL_TRUSTED || graph.breakage != null;
    }

    /** Not for use during a pull. */
    public void flush() {
        if (graph.trustedHeight != ALL_TRUSTED) {
            flushAll();
        }
    }

    private void flushAll() {
        if (graph.breakage != null) {
            throw graph.closedError("read");
        }
        releaseFlushing(); // There is one if the last flush ran out of stack.
        while (!holding.isEmpty()) {
            long height = holding.leastKey();
            Derived cutoff = holding.remove();
            if (cutoff.is(Node.HOLDING) && cutoff.height == height) {
                graph.trustedHeight = height;
                flushing = cutoff;
                Puller.pull(cutoff, true);
                flushing = null;
            }
        }
        graph.trustedHeight = ALL_TRUSTED;
    }

    /** For a graph that is broken: no node is current again, and every pull ends in {@link #flush}, which refuses. */
    public void trustNothing() {
        graph.trustedHeight = -1;
        graph.noteWrite();
    }

    /**
     * Called for each node that a pull has made current. Heights change only here. That is enough: the node's consumers are
     * stale, or are marked now, and so will come here too before anybody trusts them.
     */
    void finish(Derived node, boolean changed, boolean froze) {
        long needed = node.neededHeight();
        boolean rose = needed > node.height;
        if (rose) {
            node.height = needed;
            if (needed > graph.trustedHeight && node != flushing) {
                releaseAll(); // Or its reader would be current, and it would not.
            }
        }
        if (node.is(Node.HOLDING)) {
            if (changed || froze || rose) {
                graph.marker.markConsumers(node, false);
            }
            if (froze) {
                graph.marker.announceFreeze(node);
            }
            node.flags &= ~Node.HOLDING;
        }
    }

    /** Lets every mark through. */
    void releaseAll() {
        releaseFlushing();
        while (!holding.isEmpty()) {
            release(holding.remove());
        }
        graph.trustedHeight = ALL_TRUSTED;
    }

    private void releaseFlushing() {
        if (flushing != null) {
            release(flushing);
            flushing = null;
        }
    }

    void release(Derived cutoff) {
        if (cutoff.is(Node.HOLDING)) {
            graph.marker.markConsumers(cutoff, true);
            cutoff.flags &= ~Node.HOLDING;
        }
    }
}

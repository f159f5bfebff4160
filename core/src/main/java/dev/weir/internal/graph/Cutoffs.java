package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * The queue of cutoffs that are holding a mark back. What is behind them looks clean, so they are recomputed, lowest
 * first, before any pull. One that changed then marks its consumers; one that did not has cost them nothing.
 */
public final class Cutoffs {
    private final Kernel kernel;
    private final NodeHeap<Derived> holding = new NodeHeap<>();
    /** The cutoff that is being recomputed. */
    private @Nullable Derived flushing;
    /** A node no higher than this is behind no holding cutoff, so it is current if it looks clean. */
    long trustedHeight = Long.MAX_VALUE;

    Cutoffs(Kernel kernel) {
        this.kernel = kernel;
    }

    void add(Derived cutoff) {
        cutoff.flags |= Node.HOLDING;
        kernel.unsettled = true;
        holding.add(cutoff.height, cutoff);
        trustedHeight = Math.min(trustedHeight, cutoff.height);
    }

    boolean isEmpty() {
        return holding.isEmpty();
    }

    /** Not for use during a pull. */
    void flush() {
        if (!holding.isEmpty()) {
            flushAll();
        }
    }

    private void flushAll() {
        while (!holding.isEmpty()) {
            trustedHeight = holding.leastKey();
            Derived cutoff = holding.remove();
            if (!cutoff.is(Node.HOLDING)) {
                continue;
            }
            if (cutoff.height > trustedHeight) {
                holding.add(cutoff.height, cutoff);
                continue;
            }
            flushing = cutoff;
            if (!kernel.puller.takeShortcut(cutoff)) {
                kernel.puller.pull(cutoff, true);
            }
            flushing = null;
        }
        trustedHeight = Long.MAX_VALUE;
    }

    /** Falls back to ordinary marking, when a function reads a node that may be behind a holding cutoff. */
    void markThrough() {
        if (flushing != null) {
            release(flushing);
        }
        while (!holding.isEmpty()) {
            release(holding.remove());
        }
        trustedHeight = Long.MAX_VALUE;
    }

    private void release(Derived cutoff) {
        if (cutoff.is(Node.HOLDING)) {
            cutoff.flags &= ~Node.HOLDING;
            kernel.marker.markConsumers(cutoff, true);
        }
    }
}

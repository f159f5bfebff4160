package dev.weir.internal.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The states that nodes had before this turn changed them. A node that comes back to its baseline gets its old stamp
 * back, so whoever did not read the state in between finds nothing changed.
 */
public final class Baselines {
    private static final int KEPT_FOR_REUSE = 4096;

    /** Off while nothing more can be written in this turn, which spares a lone write the bookkeeping. */
    boolean recording;
    /** The graph's last write when this turn began. */
    long writeBeforeTurn;

    private List<Baseline> entries = new ArrayList<>();
    private int count;

    /** To be called before the node's state changes. */
    void remember(Producer node) {
        if (recording && node.baseline == 0 && !isCatchingUp(node)) {
            if (count == entries.size()) {
                entries.add(new Baseline());
            }
            Baseline entry = entries.get(count++);
            entry.node = node;
            entry.state = node.state;
            entry.stamp = node.stamp;
            node.baseline = count;
        }
    }

    /** Before the turn's first write, a derived node changes because of earlier turns, which nothing can take back. */
    private boolean isCatchingUp(Producer node) {
        return node.kernel.lastWrite == writeBeforeTurn && node instanceof Derived;
    }

    /** Whether something has changed in this turn that a later write could change back. */
    boolean mayBeReturnedTo() {
        return recording && count > 0;
    }

    void forget(Producer node) {
        node.baseline = 0;
    }

    /** Puts the node back to its baseline if it has left that and {@code next} is the same, and says whether it did. */
    boolean returnTo(Producer node, @Nullable Object next) {
        Baseline entry = entries.get(node.baseline - 1);
        if (entry.stamp == node.stamp || !node.same(entry.state, next)) {
            return false;
        }
        node.state = entry.state;
        node.stamp = entry.stamp;
        return true;
    }

    /** Whether the node changed in this turn, and changed back. */
    public boolean hasReturned(Producer node) {
        return node.baseline != 0 && entries.get(node.baseline - 1).stamp == node.stamp;
    }

    /** The node's state before this turn changed it. */
    public @Nullable Object stateBefore(Producer node) {
        return node.baseline == 0 ? node.state : entries.get(node.baseline - 1).state;
    }

    /** At the end of a turn. */
    void clear() {
        if (count > 0) {
            rewindLeftBehind();
            release();
        }
    }

    /**
     * A node that was pulled halfway, and not again after its sources came back, still holds the state in between. It is
     * put back, so that its next run is compared with its baseline. Entries are in the order of change: sources first.
     */
    private void rewindLeftBehind() {
        for (int i = 0; i < count; i++) {
            Baseline entry = entries.get(i);
            if (entry.node instanceof Derived node && node.baseline == i + 1 && isLeftBehind(node)) {
                node.state = entry.state;
                node.stamp = entry.stamp;
                node.rewound();
                node.flagDirty();
            }
        }
    }

    private boolean isLeftBehind(Derived node) {
        if (!node.is(Node.STALE) || node.is(Node.HOLDING | Node.GATHERER)) {
            return false;
        }
        boolean readHalfway = false;
        for (Edge edge = node.firstSource; edge != null; edge = edge.nextSource) {
            if (hasReturned(edge.source)) {
                readHalfway |= edge.hasChanged();
            } else if (edge.source.baseline != 0) {
                return false;
            }
        }
        return readHalfway;
    }

    private void release() {
        for (int i = 0; i < count; i++) {
            Baseline entry = entries.get(i);
            if (entry.node != null) {
                entry.node.baseline = 0;
            }
            entry.node = null;
            entry.state = null;
        }
        count = 0;
        if (entries.size() > KEPT_FOR_REUSE) {
            entries = new ArrayList<>();
        }
    }

    private static final class Baseline {
        @Nullable
        Producer node;

        @Nullable
        Object state;

        long stamp;
    }
}

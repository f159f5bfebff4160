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

    private List<Baseline> entries = new ArrayList<>();
    private int count;

    /** To be called before the node's state changes. */
    void remember(Producer node) {
        if (recording && node.baseline == 0) {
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

    void clear() {
        while (count > 0) {
            Baseline entry = entries.get(--count);
            if (entry.node != null) {
                entry.node.baseline = 0;
            }
            entry.node = null;
            entry.state = null;
            if (count == 0 && entries.size() > KEPT_FOR_REUSE) {
                entries = new ArrayList<>();
            }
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

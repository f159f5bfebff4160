package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * Pulling: brings a node up to date. It checks the node's sources in the order they were read, pulling each first, and
 * runs the function at the first that changed. Nothing is written during a pull, so no function sees a glitch.
 *
 * <p>The nodes that are being pulled are {@link Node#ACTIVE}, and form a stack through {@link Derived#waiter}.
 */
public final class Puller {
    private Puller() {}

    /** The node's current state, or a failure if reading it closes a cycle. The running function comes to depend on it. */
    public static @Nullable Object read(Producer node) {
        GraphState graph = node.graph;
        if (!node.isCurrent()) {
            if (node.is(Node.ACTIVE)) {
                return Cycles.close((Derived) node);
            }
            update(node, true);
        }
        if (graph.tracking) {
            Tracker.track(node);
        }
        return node.state;
    }

    /** As {@link #read}, with no dependency. */
    public static @Nullable Object peek(Producer node) {
        if (node.is(Node.ACTIVE)) {
            return Cycles.close((Derived) node);
        }
        refresh(node);
        return node.state;
    }

    /** Makes a node current. It must not be active. */
    public static void refresh(Producer node) {
        if (!node.isCurrent()) {
            update(node, true);
        }
    }

    /** Makes a node current if that takes no function to run but those of cutoffs, and says whether it did. */
    public static boolean refreshWithoutRunning(Producer node) {
        return node.isCurrent() || update(node, false);
    }

    private static boolean update(Producer node, boolean mayRun) {
        GraphState graph = node.graph;
        if (graph.trustedHeight != Cutoffs.ALL_TRUSTED && graph.depth == 0) {
            graph.cutoffs.flush();
            if (node.isCurrent()) {
                return true;
            }
        }
        return pull((Derived) node, mayRun);
    }

    /**
     * Returns whether the node is current, which it always is if {@code mayRun}. It is one method so that the compiler finds
     * it too long to inline into {@link #read}, which is then short enough to be inlined into the user's function.
     */
    static boolean pull(Derived root, boolean mayRun) {
        GraphState graph = root.graph;
        DepthLimiter.passOnUnwinding(graph);
        if (graph.depth == 0) {
            graph.baselines.rewindIfReturned();
        }
        Derived bottom = graph.depth == 0 ? null : (Derived) graph.running;
        Derived top = bottom;
        try {
            top = push(root, bottom);
            while (top != bottom && top != null) {
                Derived needed = top.is(Node.DIRTY) ? null : top.is(Node.OWN_CHECK) ? top.check() : checkSources(top);
                if (needed != null) {
                    top = push(needed, top);
                    continue;
                }
                long stampBefore = top.stamp;
                if (top.is(Node.DIRTY)) {
                    if (!mayRun) {
                        return false;
                    }
                    graph.depthLimiter.admit(top);
                    UndoLog.Entry before = graph.undo.describe(top);
                    graph.depth++;
                    try {
                        Tracker.run(top);
                    } finally {
                        graph.depth--;
                        graph.undo.add(before);
                    }
                    if (graph.tooDeep != null) {
                        top = graph.depthLimiter.abandon(top);
                        continue;
                    }
                    Tracker.endRun(top, top.state == NoValue.PENDING);
                    graph.recomputed++;
                }
                top = finish(top, top.stamp != stampBefore);
            }
            return true;
        } finally {
            // Abandoned nodes stay, to be run again. This makes no call, since the stack may have overflowed.
            while (top != bottom && top != null && graph.tooDeep == null) {
                Derived waiter = top.waiter;
                top.flags &= ~Node.ACTIVE;
                top.waiter = null;
                top = waiter;
            }
        }
    }

    private static Derived push(Derived node, @Nullable Derived waiter) {
        GraphState graph = node.graph;
        if (node.height > graph.trustedHeight) {
            graph.cutoffs.releaseAll();
        }
        if (node.is(Node.OWN_CHECK)) {
            node.beginCheck();
        }
        graph.visited++;
        node.flags |= Node.ACTIVE;
        node.waiter = waiter;
        node.cursor = null;
        return node;
    }

    /** Goes on checking. Returns a source that has to be pulled first; or null once the node is known to be dirty or not. */
    static @Nullable Derived checkSources(Derived node) {
        Edge confirmed = null;
        for (Edge edge = node.firstUnread(); edge != null; edge = edge.nextSource) {
            Producer source = edge.source;
            boolean current = source.isCurrent();
            if (!current && !source.is(Node.ACTIVE)) {
                if (confirmed != null) {
                    node.cursor = confirmed;
                }
                return (Derived) source;
            }
            // An active source is a cycle, which the function finds out when it reads it.
            if (!current || edge.hasChanged()) {
                node.flags |= Node.DIRTY;
                return null;
            }
            confirmed = edge;
        }
        return null;
    }

    /** Declares the node on top of the stack current, and returns the new top. */
    private static @Nullable Derived finish(Derived node, boolean changed) {
        GraphState graph = node.graph;
        Edge first = node.firstSource;
        boolean froze = (first == null || first.source.is(Node.FROZEN) || node.is(Node.INVALID)) && node.tryFreeze();
        if (graph.hasCutoffs) {
            graph.cutoffs.finish(node, changed, froze);
        }
        if (froze || (changed && NoValue.errorOf(node.state) != null)) {
            graph.marker.announceEnd(node);
        }
        if (changed) {
            graph.changed++;
        }
        if (node.is(Node.OBSERVED)) {
            node.flags &= ~(Node.ACTIVE | Node.SAW_CHANGE | Node.DIRTY | Node.STALE);
        } else {
            node.flags &= ~(Node.ACTIVE | Node.SAW_CHANGE | Node.DIRTY);
            node.checkedAt = graph.lastWrite;
        }
        Derived waiter = node.waiter;
        node.waiter = null;
        return waiter;
    }
}

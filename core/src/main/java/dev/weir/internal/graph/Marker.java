package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Marking: after a write, flags everything observed behind it as stale, and tells the watchers. Runs no user code. */
final class Marker {
    private final GraphState graph;
    private final EdgeStack branches = new EdgeStack();

    /** Nodes that have frozen since the watchers behind them were last told. */
    private final List<Producer> frozen = new ArrayList<>(0);

    Marker(GraphState graph) {
        this.graph = graph;
    }

    /** Marks a derived node itself, as if one of its sources had been written. */
    void mark(Derived node) {
        if (!node.is(Node.STALE)) {
            node.flags |= Node.STALE;
            if (node.is(Node.CUTOFF) && node.holdsMark()) {
                graph.cutoffs.hold(node);
            } else {
                markConsumers(node, false);
            }
        }
    }

    /** Marks stop at nodes that are stale already, and at cutoffs unless {@code throughCutoffs}. */
    void markConsumers(Producer from, boolean throughCutoffs) {
        int stops = throughCutoffs ? Node.WATCHER : Node.WATCHER | Node.CUTOFF;
        int visited = 0;
        Edge edge = from.firstConsumer;
        Edge nearestBranch = null; // Kept off the stack, which most walks then never touch.
        try {
            while (edge != null) {
                visited++;
                Node node = edge.consumer;
                int flags = node.flags;
                Edge next = edge.nextConsumer;
                if ((flags & Node.FAN_IN) != 0 && edge instanceof Input input) {
                    ((FanInNode) node).note(input);
                }
                if ((flags & Node.STALE) == 0) {
                    node.flags = flags | Node.STALE;
                    if ((flags & stops) == 0 || ((flags & Node.CUTOFF) != 0 && !((Derived) node).holdsMark())) {
                        if (next != null) {
                            if (nearestBranch != null) {
                                branches.push(nearestBranch);
                            }
                            nearestBranch = next;
                        }
                        next = ((Producer) node).firstConsumer;
                    } else if ((flags & Node.WATCHER) != 0) {
                        ((Watcher) node).becameStale();
                    } else {
                        graph.cutoffs.hold((Derived) node);
                    }
                }
                if (next == null) {
                    next = nearestBranch != null ? nearestBranch : branches.pop();
                    nearestBranch = null;
                }
                edge = next;
            }
        } catch (Throwable error) {
            graph.breakage = error;
            throw error;
        }
        graph.visited += visited;
    }

    /** A subscriber without demand stays stale and hears no marks, but has to learn that its signal failed or froze. */
    void announceEnd(Producer ended) {
        for (Edge edge = ended.firstConsumer; edge != null; edge = edge.nextConsumer) {
            graph.visited++;
            if (edge.consumer instanceof Watcher watcher) {
                watcher.sourceMayHaveEnded();
            }
        }
    }

    /** As {@link #announceEnd}, at any distance, since freezing spreads with no function to run. One walk serves many. */
    void announceFreeze(Producer node) {
        if (node.firstConsumer != null) {
            if (frozen.isEmpty()) {
                graph.host.defer(this::walkFromFrozen);
            }
            frozen.add(node);
        }
    }

    private void walkFromFrozen() {
        Set<Producer> seen = new HashSet<>(frozen);
        ArrayDeque<Producer> todo = new ArrayDeque<>(frozen);
        frozen.clear();
        for (Producer node = todo.poll(); node != null; node = todo.poll()) {
            announceEnd(node);
            for (Edge edge = node.firstConsumer; edge != null; edge = edge.nextConsumer) {
                if (edge.consumer instanceof Producer next && !next.is(Node.HOLDING) && seen.add(next)) {
                    todo.add(next);
                }
            }
        }
    }
}

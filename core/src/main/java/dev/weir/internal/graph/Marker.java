package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;

/** Marking: after a write, flags everything observed behind it as stale, and lines up the watchers. Runs no user code. */
public final class Marker {
    private final Kernel kernel;
    private final EdgeStack branches = new EdgeStack();

    Marker(Kernel kernel) {
        this.kernel = kernel;
    }

    void written(Producer node) {
        kernel.counters.writes++;
        kernel.lastWrite = kernel.tick();
        markConsumers(node, false);
    }

    /** Marks a derived node itself, as if one of its sources had been written. */
    public void disturbed(Derived node) {
        kernel.lastWrite = kernel.tick();
        if (!node.is(Node.STALE)) {
            node.flags |= Node.STALE;
            if (node.is(Node.CUTOFF)) {
                kernel.cutoffs.add(node);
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
        while (edge != null) {
            visited++;
            Node node = edge.consumer;
            int flags = node.flags;
            Edge next = edge.nextConsumer;
            if ((flags & Node.GATHERER) != 0 && edge instanceof Input input) {
                ((Gatherer) node).note(input);
            }
            if ((flags & Node.STALE) == 0) {
                node.flags = flags | Node.STALE;
                if ((flags & stops) == 0) {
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
                    kernel.cutoffs.add((Derived) node);
                }
            }
            if (next == null) {
                next = nearestBranch != null ? nearestBranch : branches.pop();
                nearestBranch = null;
            }
            edge = next;
        }
        kernel.counters.visited += visited;
    }

    /** A subscriber without demand stays stale and hears no marks, but has to learn that its signal failed or froze. */
    void wakeReceivers(Producer ended) {
        for (Edge edge = ended.firstConsumer; edge != null; edge = edge.nextConsumer) {
            if (edge.consumer instanceof Receiver receiver) {
                receiver.becameStale();
            }
        }
    }

    /** As {@link #wakeReceivers}, at any distance: freezing spreads without a function having to run. */
    void wakeReceiversBehind(Producer frozen) {
        if (frozen.firstConsumer == null) {
            return;
        }
        Set<Producer> seen = new HashSet<>();
        ArrayDeque<Producer> todo = new ArrayDeque<>();
        for (Producer node = frozen; node != null; node = todo.poll()) {
            wakeReceivers(node);
            for (Edge edge = node.firstConsumer; edge != null; edge = edge.nextConsumer) {
                if (edge.consumer instanceof Producer next && !next.is(Node.HOLDING) && seen.add(next)) {
                    todo.add(next);
                }
            }
        }
    }
}

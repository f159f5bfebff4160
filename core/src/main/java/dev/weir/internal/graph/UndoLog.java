package dev.weir.internal.graph;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Transactions. While one is open, every write and every run of a function is logged. Undoing puts back states, stamps
 * and edges, newest first, so the graph is as if the transaction had never been.
 */
public final class UndoLog {
    private static final int KEPT_FOR_REUSE = 4096;
    private static final int RESTORED_FLAGS = Node.DIRTY | Node.FROZEN | Node.RETURNED;

    private final GraphState graph;
    private List<Entry> entries = new ArrayList<>();
    /** Entries that describe a write are reused, so that a steady feed allocates nothing. */
    private final List<Entry> spare = new ArrayList<>();

    private int openTransactions;

    UndoLog(GraphState graph) {
        this.graph = graph;
    }

    public boolean isOpen() {
        return openTransactions > 0;
    }

    /** Opens a transaction, and returns the mark to commit or roll back to. */
    public int begin() {
        graph.keepsBaselines = true;
        openTransactions++;
        return entries.size();
    }

    public void commit() {
        if (--openTransactions == 0) {
            boolean large = entries.size() > KEPT_FOR_REUSE;
            while (!entries.isEmpty()) {
                recycle(entries.remove(entries.size() - 1));
            }
            if (large) {
                entries = new ArrayList<>();
            }
        }
    }

    public void rollBack(int mark) {
        while (entries.size() > mark) {
            Entry entry = entries.remove(entries.size() - 1);
            undo(entry);
            recycle(entry);
        }
        commit();
    }

    /** Logs how to undo something that is not a node's state. The action runs no user code, and logs nothing. */
    public void onRollBack(Runnable action) {
        if (isOpen()) {
            Entry entry = blank();
            entry.action = action;
            entries.add(entry);
        }
    }

    void wrote(Writable node, @Nullable Object stateBefore, long stampBefore, int flagsBefore) {
        if (isOpen()) {
            entries.add(entry(node, stateBefore, stampBefore, flagsBefore));
        }
    }

    /** How the node is now, or null outside a transaction. */
    @Nullable
    Entry describe(Derived node) {
        if (!isOpen()) {
            return null;
        }
        Entry entry = entry(node, node.state, node.stamp, node.flags);
        for (Edge edge = node.firstSource; edge != null; edge = edge.nextSource) {
            entry.edges.add(new Edge(edge.source, node, edge.seen));
        }
        return entry;
    }

    /** A run is logged when it ends, after the runs it caused. So no step of undoing makes a cycle of edges. */
    void add(@Nullable Entry entry) {
        if (entry != null) {
            entries.add(entry);
        }
    }

    private void undo(Entry entry) {
        Producer node = entry.node;
        if (node != null) {
            boolean unchanged = node.stamp == entry.stamp && !node.is(Node.FROZEN);
            node.state = entry.state;
            node.stamp = entry.stamp;
            node.flags = (node.flags & ~RESTORED_FLAGS) | (entry.flags & RESTORED_FLAGS);
            graph.noteWrite();
            if (node instanceof Derived derived) {
                graph.marker.mark(derived);
                restoreEdges(derived, entry.edges);
                derived.undone();
            }
            // A cutoff that stopped the change stops its undoing too.
            if (!(unchanged && node.is(Node.HOLDING))) {
                graph.marker.markConsumers(node, false);
            }
        } else if (entry.action != null) {
            entry.action.run();
        }
    }

    private void restoreEdges(Derived node, List<Edge> edges) {
        node.cursor = null;
        for (Edge old : edges) {
            Edge present = node.firstUnread();
            if (present != null && present.source == old.source) {
                present.seen = old.seen;
                node.cursor = present;
            } else {
                Tracker.insert(node, old.source, old.seen);
            }
        }
        Tracker.dropUnread(node);
    }

    private Entry entry(Producer node, @Nullable Object state, long stamp, int flags) {
        Entry entry = blank();
        entry.node = node;
        entry.state = state;
        entry.stamp = stamp;
        entry.flags = flags;
        return entry;
    }

    private Entry blank() {
        return spare.isEmpty() ? new Entry() : spare.remove(spare.size() - 1);
    }

    private void recycle(Entry entry) {
        if (entry.edges.isEmpty() && spare.size() < KEPT_FOR_REUSE) {
            entry.node = null;
            entry.state = null;
            entry.action = null;
            spare.add(entry);
        }
    }

    /** Either how a node was, or an action. */
    static final class Entry {
        private @Nullable Producer node;
        private @Nullable Object state;
        private long stamp;
        private int flags;
        private final List<Edge> edges = new ArrayList<>();
        private @Nullable Runnable action;
    }
}

package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Node;
import dev.weir.internal.graph.Producer;

/**
 * Stands between an index and its {@link View}s, and changes only with the index's outage. With several readers behind it,
 * it is a cutoff: the index runs ahead of them and wakes those that it changed, and the others hear nothing. With one
 * reader there is nobody to spare, so marks pass and the index stays lazy.
 */
final class Gate extends Derived implements Index {
    private final Operator index;

    Gate(Operator index) {
        super(index.graph, null, null);
        this.index = index;
        actAsCutoff();
        startsWith(index);
    }

    @Override
    protected Object compute() {
        return read(index) instanceof NoValue outage ? outage : States.READY;
    }

    @Override
    protected boolean holdsMark() {
        Producer only = null;
        for (Edge edge = firstConsumer(); edge != null; edge = edge.nextConsumer()) {
            if (edge.consumer instanceof View view) {
                if (only != null) {
                    return true;
                }
                only = view;
            }
        }
        return only != null && isShared(only);
    }

    /** Whether the view, or the signal that tables make of it, has more than one consumer. */
    private static boolean isShared(Producer view) {
        Edge edge = view.firstConsumer();
        while (edge != null && edge.nextConsumer() == null) {
            Node next = edge.consumer;
            boolean inTables = next instanceof Reader || next instanceof At || next instanceof Operator;
            edge = inTables ? ((Producer) next).firstConsumer() : null;
        }
        return edge != null;
    }

    /**
     * The index has got an earlier state back. If it was left behind, so may its views be, and they can be put back only
     * once they are stale. A transaction puts back by itself those that ran in it.
     */
    void indexWentBack() {
        if (graph.baselines.hasReturned(index)) {
            releaseMark();
        }
    }

    @Override
    public Producer status() {
        return this;
    }

    @Override
    public long contents() {
        return index.stamp();
    }

    @Override
    public boolean followsWrite(Object topic) {
        return graph.baselines.isChanged(index);
    }

    @Override
    public boolean wasTakenBack(Object topic, long contents) {
        return graph.baselines.hasReturned(index) && contents != index.stamp();
    }

    @Override
    public String kind() {
        return "index";
    }
}

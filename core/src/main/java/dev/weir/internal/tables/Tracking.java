package dev.weir.internal.tables;

import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** A derived map in which a row may take its state from a node of its own, and so change when its input has not. */
abstract class Tracking extends RowWise<Tracking.Tracked> {
    Tracking(Table source) {
        super(source);
    }

    @Override
    final Tracked newRow(Object key) {
        return new Tracked(key);
    }

    @Override
    final boolean mayBeRestarted() {
        return true;
    }

    /** Has the row follow the node, or none. It takes the node's state before this run ends. */
    final void link(Tracked row, @Nullable Producer node) {
        if (row.link != null && row.link.source != node) {
            remove(row.link);
            row.link = null;
        }
        if (node != null) {
            if (row.link == null) {
                row.link = new Link(node, this, row);
            }
            note(row.link);
        }
    }

    @Override
    protected final void inputChanged(Input input) {
        set(((Link) input).row, input.source.state());
    }

    @Override
    final Object finish() {
        NoValue cycle = gather();
        return cycle != null ? cycle : super.finish();
    }

    /** The nodes are pulled all the same: one that stayed stale would pass no more marks on. */
    @Override
    Object suspend(NoValue outage) {
        gather();
        return outage;
    }

    static final class Tracked extends InputRow {
        private @Nullable Link link;

        private Tracked(Object key) {
            super(key);
        }

        @Nullable
        Producer node() {
            return link == null ? null : link.source;
        }
    }

    private static final class Link extends Input {
        final Tracked row;

        Link(Producer node, Tracking map, Tracked row) {
            super(node, map);
            this.row = row;
        }
    }
}

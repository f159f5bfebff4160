package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import org.jspecify.annotations.Nullable;

/** A node that is derived from a whole map. It is pending or failed while any key is. */
abstract class TableReader extends Derived {
    final Table table;
    final Changes changes;
    private final MapNodes map;

    TableReader(MapNodes map) {
        super(map.graph, null);
        this.map = map;
        this.table = map.table;
        this.changes = new Changes(table);
    }

    /** Gives the new value. The table is current, and every key has a value. */
    abstract @Nullable Object catchUp();

    @Override
    protected final @Nullable Object compute() {
        NoValue trouble = map.trouble(read(map.whole()));
        stopReading();
        return trouble != null ? trouble : catchUp();
    }

    @Override
    protected final void observedChanged() {
        changes.listen(is(OBSERVED));
    }
}

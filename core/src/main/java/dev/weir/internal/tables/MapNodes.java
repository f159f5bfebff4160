package dev.weir.internal.tables;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one signal map. There is an {@link Entry} for each key that someone reads, and one {@linkplain #whole
 * node for the whole map}, which only folds, snapshots and patches depend on. So a write reaches no reader of another key.
 */
public abstract class MapNodes {
    public final GraphState graph;
    final Table table = new Table();
    /** The entries that are observed, so that readers share them. The map knows no others, which lets them be collected. */
    final Map<Object, Entry> observed = new HashMap<>();

    MapNodes(GraphState graph) {
        this.graph = graph;
    }

    /** The node that changes whenever {@link #table} does. While it is current, so is the table. */
    abstract Producer whole();

    abstract RootMap root();

    abstract Entry newEntry(Object key);

    final Entry entry(Object key) {
        Entry shared = observed.get(key);
        return shared != null ? shared : newEntry(key);
    }

    /** Given the state of {@link #whole}: the state of its readers, if the map cannot be read as a whole. */
    final @Nullable NoValue trouble(@Nullable Object wholeState) {
        return wholeState instanceof NoValue none ? none : table.trouble();
    }
}

package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Writable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A map that is written from outside. */
public final class RootMap extends MapNodes {
    private final Writable whole;

    public RootMap(GraphState graph) {
        super(graph);
        this.whole = new Writable(graph, table, null) {
            @Override
            public String kind() {
                return "signalMap";
            }
        };
    }

    public void name(String name) {
        whole.name(name);
    }

    /** Removes the key if the value is null. */
    public void put(Object key, @Nullable Object value) {
        whole.prepareWrite();
        Object before = table.get(key);
        if (Objects.equals(before, value)) {
            return;
        }
        if (graph.undo.isOpen()) {
            graph.undo.onRollBack(() -> replace(key, value, before));
        }
        replace(key, before, value);
    }

    private void replace(Object key, @Nullable Object before, @Nullable Object after) {
        table.replace(key, before, after);
        whole.touch();
        for (Entry entry = observed.get(key); entry != null; entry = entry.nextTwin) {
            entry.markStale();
        }
    }

    @Override
    Producer whole() {
        return whole;
    }

    @Override
    RootMap root() {
        return this;
    }

    @Override
    Entry newEntry(Object key) {
        return new Lookup(key);
    }

    /** It has no edge: the map marks it directly, and whenever it is in doubt it looks its key up again. */
    private final class Lookup extends Entry {
        Lookup(Object key) {
            super(RootMap.this, key, null);
            set(OWN_CHECK);
        }

        @Override
        protected @Nullable Derived check() {
            set(DIRTY);
            return null;
        }

        @Override
        protected @Nullable Object compute() {
            return table.get(key);
        }

        @Override
        protected boolean canFreeze() {
            return false;
        }
    }
}

package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A map whose every entry is a function of the same entry of another map. */
public final class DerivedMap extends MapNodes {
    private final MapNodes parent;
    private final RootMap root;
    /** Gives null to leave the key out. */
    private final BiFunction<Object, Object, @Nullable Object> function;

    private final @Nullable Derived mapGuard;
    private final Collector collector;
    /**
     * The unobserved entries that have been pulled in this turn. Without them, a function that reads its own key would
     * never meet itself, and one that reads its input twice would double the work at every map in a series.
     */
    private Map<Object, Entry> inUse = new HashMap<>();

    public DerivedMap(MapNodes parent, BiFunction<Object, Object, @Nullable Object> function) {
        super(parent.graph);
        this.parent = parent;
        this.root = parent.root();
        this.function = function;
        this.mapGuard = Derived.guardFor(graph);
        this.collector = new Collector(this, mapGuard);
    }

    @Override
    Producer whole() {
        return collector;
    }

    @Override
    RootMap root() {
        return root;
    }

    @Override
    Entry newEntry(Object key) {
        Entry shared = inUse.get(key);
        return shared != null ? shared : new Result(key);
    }

    private void share(Entry entry) {
        if (inUse.isEmpty()) {
            graph.host.defer(() -> inUse = new HashMap<>());
        }
        inUse.putIfAbsent(entry.key, entry);
    }

    private final class Result extends Entry {
        private @Nullable Entry input;

        Result(Object key) {
            super(DerivedMap.this, key, mapGuard);
            set(OWN_CHECK);
        }

        @Override
        protected void beginCheck() {

            if (!is(OBSERVED)) {
                share(this);
            }
        }

        @Override
        protected boolean isArgument(Producer source) {
            return source == input;
        }

        @Override
        protected @Nullable Object compute() {
            if (input == null) {
                input = parent.entry(key);
            }
            Object state = read(input);
            return state == null || state instanceof NoValue ? state : function.apply(key, state);
        }
    }
}

package dev.weir.internal.incremental;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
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

    public DerivedMap(MapNodes parent, BiFunction<Object, Object, @Nullable Object> function) {
        super(parent.kernel);
        this.parent = parent;
        this.root = parent.root();
        this.function = function;
        this.mapGuard = kernel.currentGuard();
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
        return new Result(key);
    }

    private final class Result extends Entry {
        private @Nullable Entry input;

        Result(Object key) {
            super(DerivedMap.this, key, mapGuard);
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

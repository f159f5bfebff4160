package dev.weir.internal.tables.aggregates;

import dev.weir.internal.tables.structures.KeyMap;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The number of different terms. */
public final class DistinctCount implements Accumulator {
    private final Function<Object, @Nullable Object> function;
    private final KeyMap<Integer> counts = KeyMap.unordered();

    public DistinctCount(Function<Object, @Nullable Object> function) {
        this.function = function;
    }

    @Override
    public void add(Object key, Object value) {
        Object term = Terms.of(function, "countingDistinct", key, value);
        counts.put(term, Objects.requireNonNullElse(counts.get(term), 0) + 1);
    }

    @Override
    public void remove(Object key, Object value) {
        Object term = Terms.of(function, "countingDistinct", key, value);
        int count = Objects.requireNonNull(counts.get(term));
        if (count == 1) {
            counts.remove(term);
        } else {
            counts.put(term, count - 1);
        }
    }

    @Override
    public Object result() {
        return (long) counts.size();
    }
}

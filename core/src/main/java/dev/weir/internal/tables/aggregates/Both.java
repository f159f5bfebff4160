package dev.weir.internal.tables.aggregates;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Two accumulators of the same values, and a function of their results. It runs only when one of those is a new object. */
public final class Both implements Accumulator {
    private final Accumulator first;
    private final Accumulator second;
    private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> function;
    private @Nullable Last last;

    public Both(
            Accumulator first,
            Accumulator second,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> function) {
        this.first = first;
        this.second = second;
        this.function = function;
    }

    @Override
    public void add(Object key, Object value) {
        first.add(key, value);
        try {
            second.add(key, value);
        } catch (Throwable refusal) {
            takeBack(key, value, refusal);
            throw refusal;
        }
    }

    private void takeBack(Object key, Object value, Throwable refusal) {
        try {
            first.remove(key, value);
        } catch (Throwable error) {
            throw new Torn(refusal);
        }
    }

    @Override
    public void remove(Object key, Object value) {
        first.remove(key, value);
        second.remove(key, value);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Comparing two long lists would cost as much as the function.
    public @Nullable Object result() {
        Object a = first.result();
        Object b = second.result();
        if (last == null || last.a != a || last.b != b) {
            last = new Last(a, b, function.apply(a, b));
        }
        return last.result;
    }

    private record Last(
            @Nullable Object a,
            @Nullable Object b,
            @Nullable Object result) {}
}

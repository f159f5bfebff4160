package dev.weir.internal.tables.aggregates;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An accumulator, and a function of its result. It runs only when that is a new object. */
public final class Finished implements Accumulator {
    private final Accumulator inner;
    private final Function<@Nullable Object, @Nullable Object> function;

    /** The function's last argument. At first it is this object, which no accumulator gives. */
    private @Nullable Object argument = this;

    private @Nullable Object result;

    public Finished(Accumulator inner, Function<@Nullable Object, @Nullable Object> function) {
        this.inner = inner;
        this.function = function;
    }

    @Override
    public void add(Object key, Object value) {
        inner.add(key, value);
    }

    @Override
    public void remove(Object key, Object value) {
        inner.remove(key, value);
    }

    @Override
    public boolean replace(Object key, Object value) {
        return inner.replace(key, value);
    }

    @Override
    public @Nullable Object result() {
        Object latest = inner.result();
        if (latest != argument) {
            result = function.apply(latest);
            argument = latest;
        }
        return result;
    }
}

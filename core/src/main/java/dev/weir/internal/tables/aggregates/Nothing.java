package dev.weir.internal.tables.aggregates;

import org.jspecify.annotations.Nullable;

/** Keeps nothing. As the second of {@link Both}, it leaves a function of the first alone. */
public final class Nothing implements Accumulator {
    @Override
    public void add(Object key, Object value) {}

    @Override
    public void remove(Object key, Object value) {}

    @Override
    public @Nullable Object result() {
        return null;
    }
}

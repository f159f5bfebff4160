package dev.weir.internal.tables.aggregates;

import java.util.function.ToLongFunction;

/** A sum of longs. It wraps around as a plain sum does, so it is right again once an overflow has gone. */
public final class LongSum implements Accumulator {
    private final ToLongFunction<Object> term;
    private long sum;

    public LongSum(ToLongFunction<Object> term) {
        this.term = term;
    }

    @Override
    public void add(Object key, Object value) {
        sum += term.applyAsLong(value);
    }

    @Override
    public void remove(Object key, Object value) {
        sum -= term.applyAsLong(value);
    }

    @Override
    public Object result() {
        return sum;
    }
}

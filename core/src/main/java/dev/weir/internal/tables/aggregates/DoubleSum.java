package dev.weir.internal.tables.aggregates;

import dev.weir.internal.tables.structures.ExactSum;
import java.util.function.ToDoubleFunction;

/** A sum of doubles, or their average, that does not drift. */
public final class DoubleSum implements Accumulator {
    private final ToDoubleFunction<Object> term;
    private final boolean average;
    private final ExactSum sum = new ExactSum();
    private int count;

    public DoubleSum(ToDoubleFunction<Object> term, boolean average) {
        this.term = term;
        this.average = average;
    }

    @Override
    public void add(Object key, Object value) {
        sum.add(term.applyAsDouble(value));
        count++;
    }

    @Override
    public void remove(Object key, Object value) {
        sum.remove(term.applyAsDouble(value));
        count--;
    }

    @Override
    public Object result() {
        return average && count > 0 ? sum.value() / count : sum.value();
    }
}

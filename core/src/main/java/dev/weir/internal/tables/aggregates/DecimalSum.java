package dev.weir.internal.tables.aggregates;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A sum of decimals, with the scale that adding them to zero would give: the largest among them, and at least 0. */
public final class DecimalSum implements Accumulator {
    private final Function<Object, @Nullable BigDecimal> function;

    /** How many terms have each scale. */
    private final TreeMap<Integer, Integer> scales = new TreeMap<>();

    private BigDecimal sum = BigDecimal.ZERO;

    public DecimalSum(Function<Object, @Nullable BigDecimal> function) {
        this.function = function;
    }

    @Override
    public void add(Object key, Object value) {
        BigDecimal term = Terms.of(function, "summingDecimal", key, value);
        sum = sum.add(term);
        scales.merge(term.scale(), 1, Integer::sum);
    }

    @Override
    public void remove(Object key, Object value) {
        BigDecimal term = Terms.of(function, "summingDecimal", key, value);
        scales.computeIfPresent(term.scale(), (scale, count) -> count == 1 ? null : count - 1);
        int scale = scales.isEmpty() ? 0 : Math.max(scales.lastKey(), 0);
        sum = sum.subtract(term).setScale(scale, RoundingMode.UNNECESSARY);
    }

    @Override
    public Object result() {
        return sum;
    }
}

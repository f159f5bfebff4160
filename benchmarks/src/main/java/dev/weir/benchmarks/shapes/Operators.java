package dev.weir.benchmarks.shapes;

import dev.weir.benchmarks.Probe;
import java.util.List;

/**
 * The parts that a {@link Shape} is built from, in one library's cheapest correct form. An instance builds one graph.
 *
 * @param <N> the library's type for an integer that changes
 */
interface Operators<N> {
    /** What every source holds at first. */
    int INITIAL = 1_000;

    /** A cutoff stops a change that stays within one band of this width. */
    int BAND = 1_000_000;

    /** The source that {@link #write} changes. */
    N source();

    /** A new source that nothing writes. */
    N idleSource();

    /** Writes in a thread-safe way, and returns when every subscriber with demand has the result. */
    void write(Integer value);

    N plus(N input, int amount);

    N sum(N left, N right);

    /** The sum of a few inputs that change together. */
    N sum(List<N> inputs);

    /** The sum of many inputs, of which few change at a time. */
    default N fold(List<N> inputs) {
        return sum(inputs);
    }

    N cutoff(N input);

    /** Makes the input be computed once for all its readers, where that is not so already. */
    default N share(N input) {
        return input;
    }

    /** Drops repeated values, where that is not so already. */
    default N distinct(N input) {
        return input;
    }

    /** Subscribes with unbounded demand. */
    Probe subscribe(N output);

    /** Subscribes with a demand of one, which the current value uses up. */
    Probe subscribePaused(N output);

    static boolean sameBand(Integer a, Integer b) {
        return a / BAND == b / BAND;
    }

    static Integer total(Object[] values) {
        int total = 0;
        for (Object value : values) {
            total += (Integer) value;
        }
        return total;
    }
}

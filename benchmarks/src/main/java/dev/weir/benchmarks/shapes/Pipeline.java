package dev.weir.benchmarks.shapes;

import static dev.weir.benchmarks.Checks.expect;

import dev.weir.benchmarks.Probe;
import java.util.List;

/** One shape, built in one library and ready to be written. */
final class Pipeline {
    /** Values repeat after this many writes, which bounds the integers that a shape can produce. */
    private static final int PERIOD = 4096;

    private final Shape shape;
    private final Operators<?> operators;
    private final List<Probe> probes;
    private long writes;

    Pipeline(Shape shape, Operators<?> operators) {
        this.shape = shape;
        this.operators = operators;
        this.probes = shape.build(operators);
    }

    /** Writes a new box that differs from the last. All values lie above the JDK's cache of small integers. */
    void write() {
        writes++;
        operators.write(current());
    }

    long writes() {
        return writes;
    }

    long deliveries() {
        return probes.stream().mapToLong(Probe::deliveries).sum();
    }

    /** Throws unless every subscriber has the right value. This ends the pipeline's use. */
    void check() {
        switch (shape) {
            case CUTOFF -> {
                expectAll(Operators.INITIAL);
                operators.write(Operators.BAND);
                expectAll(Operators.BAND);
            }
            case PAUSED -> {
                expectAll(Operators.INITIAL);
                probes.forEach(Probe::requestOne);
                expectAll(current());
            }
            default -> expectAll(current());
        }
    }

    private int current() {
        return Operators.INITIAL + (int) (writes & (PERIOD - 1));
    }

    private void expectAll(int written) {
        for (Probe probe : probes) {
            expect("The last value of " + shape, shape.expected(written), probe.last());
        }
    }
}

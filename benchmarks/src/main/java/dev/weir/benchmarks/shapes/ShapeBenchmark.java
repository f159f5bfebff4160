package dev.weir.benchmarks.shapes;

import dev.weir.benchmarks.Defaults;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One thread-safe write of a fresh {@code Integer}, until every subscriber has the result. */
public class ShapeBenchmark extends Defaults {
    @Benchmark
    public void write(Run run) {
        run.pipeline.write();
    }

    /** JMH reports the public fields beside the time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    @SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up
    public static class Run {
        public long writes;
        public long deliveries;

        @Param
        Shape shape;

        @Param
        Library library;

        private Pipeline pipeline;
        private long writesBefore;
        private long deliveriesBefore;

        @Setup
        public void build() {
            pipeline = new Pipeline(shape, library.newOperators());
        }

        @Setup(Level.Iteration)
        public void startCounting() {
            writesBefore = pipeline.writes();
            deliveriesBefore = pipeline.deliveries();
        }

        @TearDown(Level.Iteration)
        public void count() {
            writes = pipeline.writes() - writesBefore;
            deliveries = pipeline.deliveries() - deliveriesBefore;
        }

        @TearDown
        public void check() {
            pipeline.check();
        }
    }
}

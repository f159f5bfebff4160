package dev.weir.benchmarks.threads;

import dev.weir.benchmarks.Defaults;
import java.util.concurrent.ExecutionException;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The time an item when several threads write at once. It times whole bursts, up to the last delivery. JMH's own
 * threads would count an item as done once it is queued, and let a serialized processor's queue grow without bound.
 */
public class WritersBenchmark extends Defaults {
    private static final int BURST = 800_000;

    @Benchmark
    @OperationsPerInvocation(BURST)
    public void burst(Run run) throws InterruptedException, ExecutionException {
        long before = run.threads.deliveries();
        run.threads.burst(BURST);
        run.writes += BURST;
        run.deliveries += run.threads.deliveries() - before;
    }

    /** JMH reports the public fields beside the time, and clears them before each iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    @SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up
    public static class Run {
        public long writes;
        public long deliveries;

        @Param
        Route route;

        @Param({"1", "2", "8"})
        int writers;

        private Writers threads;

        @Setup
        public void open() {
            threads = new Writers(route, writers);
        }

        @TearDown
        public void close() {
            threads.close();
        }
    }
}

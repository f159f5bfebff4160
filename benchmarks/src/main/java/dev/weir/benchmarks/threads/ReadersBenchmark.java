package dev.weir.benchmarks.threads;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.benchmarks.Checks;
import dev.weir.benchmarks.Defaults;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/**
 * {@code get()} on an up-to-date computed of an idle graph. Two threads with a graph each are the control: they share
 * the processor as two readers of one signal do, and nothing else.
 */
public class ReadersBenchmark extends Defaults {
    @Benchmark
    public Integer alone(Shared state) {
        return state.doubled.get();
    }

    @Benchmark
    @Threads(2)
    public Integer apart(Own state) {
        return state.doubled.get();
    }

    @Benchmark
    @Threads(2)
    public Integer together(Shared state) {
        return state.doubled.get();
    }

    @State(Scope.Thread)
    public static class Own {
        final Signal<Integer> doubled = SignalGraph.create().signal(1_000).map(value -> 2 * value);

        @TearDown
        public void check() {
            Checks.expect("The value read", 2_000, doubled.get());
        }
    }

    @State(Scope.Benchmark)
    public static class Shared extends Own {}
}

package dev.weir.benchmarks.scale;

import static dev.weir.benchmarks.Checks.expect;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.weir.Scope;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.benchmarks.Defaults;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The whole life of a large graph. Each stage needs the one before it, so one operation times them all in turn. */
// The young generation holds the largest graph, so the collector's copying of it is not timed.
@Fork(
        value = 1,
        jvmArgs = {"-Xms3g", "-Xmx3g", "-Xmn2600m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 300, timeUnit = MILLISECONDS)
@Measurement(iterations = 5, time = 100, timeUnit = MILLISECONDS)
public class LifeBenchmark extends Defaults {
    @Benchmark
    public void live(Run run) {
        run.lap();
        SignalGraph graph = SignalGraph.create();
        WritableSignal<Integer> source = graph.signal(1_000);
        List<Signal<Integer>> leaves = run.topology.build(source, run.nodes);
        run.buildNanos += run.lap();

        long read = leaves.stream().mapToLong(Signal::get).sum();
        run.firstReadNanos += run.lap();

        long[] seen = {0};
        Scope effects = graph.scope(() -> leaves.forEach(leaf -> graph.effect(() -> seen[0] += leaf.get())));
        run.observeNanos += run.lap();

        seen[0] = 0;
        source.set(2_000);
        run.updateNanos += run.lap();

        effects.close();
        graph.close();
        run.closeNanos += run.lap();

        expect("The sum first read", run.topology.expectedSum(1_000, run.nodes), read);
        expect("The sum that the effects saw", run.topology.expectedSum(2_000, run.nodes), seen[0]);
        run.nodesBuilt += run.nodes;
    }

    /** JMH reports the public fields beside the time, and clears them before each iteration. */
    @State(org.openjdk.jmh.annotations.Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    @SuppressWarnings("NullAway.Init") // JMH sets the parameters
    public static class Run {
        public long nodesBuilt;
        public long buildNanos;
        public long firstReadNanos;
        public long observeNanos;
        public long updateNanos;
        public long closeNanos;

        @Param
        Topology topology;

        @Param({"10000", "100000", "1000000"})
        int nodes;

        private long lapStart;

        @Setup(Level.Iteration)
        public void emptyTheHeap() {
            System.gc();
        }

        private long lap() {
            long previous = lapStart;
            lapStart = System.nanoTime();
            return lapStart - previous;
        }
    }
}

package dev.weir.benchmarks.scale;

import dev.weir.SignalGraph;
import dev.weir.benchmarks.Defaults;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One write to an incremental structure, at three sizes. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgs = {"-Xms3g", "-Xmx3g", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up
public class FlatBenchmark extends Defaults {
    @Param
    Structure structure;

    @Param({"10000", "100000", "1000000"})
    int nodes;

    private Structure.Built built;
    private int writes;

    @Setup
    public void build() {
        built = structure.build(SignalGraph.create(), nodes);
        // Building a large graph moves it to the old generation, where stores cost more. Move the small ones too.
        System.gc();
    }

    @Benchmark
    public void write() {
        writes++;
        built.write().accept(current());
    }

    @TearDown
    public void check() {
        built.check().accept(current());
    }

    private int current() {
        return 1_000 + (writes & 0xFFFF);
    }
}

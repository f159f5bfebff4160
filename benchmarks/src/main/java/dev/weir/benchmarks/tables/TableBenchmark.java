package dev.weir.benchmarks.tables;

import dev.weir.benchmarks.Defaults;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One changed key, from the write until the subscriber has the result. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up
public class TableBenchmark extends Defaults {
    @Param
    Job job;

    @Param({"WEIR", "HAND"})
    Maker maker;

    @Param({"1000", "100000", "1000000"})
    int keys;

    private Traffic traffic;

    @Setup
    public void build() {
        traffic = new Traffic(job, maker, keys);
        // A table that lives long is in the old generation, where stores cost more.
        System.gc();
    }

    @Benchmark
    public void put() {
        traffic.write();
    }

    @TearDown
    public void check() {
        traffic.check();
    }
}

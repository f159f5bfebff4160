package dev.weir.benchmarks.shapes;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.weir.benchmarks.Defaults;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What Weir itself allocates in a write; run it with {@code -prof gc}. The JVM's cache of integers is widened to hold
 * every value that the shapes produce, so the user's functions allocate nothing. The time means nothing here.
 */
@State(Scope.Thread)
// The cache is filled while the JVM starts, when it cannot yet collect, so it has to fit in the young generation.
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:AutoBoxCacheMax=5300000", "-Xms512m", "-Xmn256m"})
@Warmup(iterations = 2, time = 400, timeUnit = MILLISECONDS)
// Long, because JMH itself allocates some 90 KB, which is divided among the writes.
@Measurement(iterations = 1, time = 8000, timeUnit = MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up
public class AllocationBenchmark extends Defaults {
    @Param
    Shape shape;

    private Pipeline pipeline;

    @Setup
    public void build() {
        pipeline = new Pipeline(shape, Library.WEIR.newOperators());
    }

    @Benchmark
    public void write() {
        pipeline.write();
    }

    @TearDown
    public void check() {
        pipeline.check();
    }
}

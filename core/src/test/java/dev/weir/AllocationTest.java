package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.weir.streams.StreamSignals;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

/** A graph whose shape does not change allocates nothing. The values are small, so boxing them allocates nothing. */
class AllocationTest extends GraphFixture {
    static final int STEPS = 5_000;

    final SignalGraph plain = graphs.createUnchecked();
    final WritableSignal<Integer> source = plain.signal(0);

    /** The least of a few rounds, which leaves out what class loading and growing buffers allocate once. */
    static long bytesAllocatedBy(IntConsumer step) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 4; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 1; i <= STEPS; i++) {
                step.accept(i % 50);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }

    void assertSteady(Signal<Integer> result, IntConsumer step) {
        plain.effect(() -> counted(result.get()));

        assertThat(bytesAllocatedBy(step)).isZero();
        assertThat(runs).hasValueGreaterThanOrEqualTo(STEPS);
    }

    @Test
    void measureSeesAnAllocation() {
        AtomicReference<Object> sink = new AtomicReference<>();

        assertThat(bytesAllocatedBy(i -> sink.set(new Object()))).isGreaterThanOrEqualTo(8L * STEPS);
    }

    @Test
    void writeThroughADiamondToAnEffect() {
        Signal<Integer> left = source.map(x -> x + 1);
        Signal<Integer> right = plain.computed(() -> source.get() + source.get() - source.get());

        assertSteady(left.combine(right, Integer::sum), source::set);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sourceThatIsReadAgainAfterAComputedThatOnlySometimesRuns(boolean readsMoreAfterIt) {
        WritableSignal<Integer> other = plain.signal(0);
        Signal<Integer> zero = plain.signal(0);
        Signal<Integer> nested = plain.computed(() -> -source.get());
        Signal<Integer> result = plain.computed(
                () -> other.get() + source.get() + nested.get() + source.get() + (readsMoreAfterIt ? zero.get() : 0));

        assertSteady(result, i -> {
            source.set(i);
            other.set(i);
        });
    }

    @Test
    void writeAndReadWithNoObserver() {
        Signal<Integer> end = source.map(x -> x + 1).map(x -> counted(x + 1));

        long bytes = bytesAllocatedBy(i -> {
            source.set(i);
            end.get();
        });

        assertThat(bytes).isZero();
        assertThat(runs).hasValueGreaterThanOrEqualTo(STEPS);
    }

    @Test
    void batchOfUpdates() {
        WritableSignal<Integer> other = plain.signal(0);
        Runnable writes = () -> {
            source.update(x -> (x + 1) % 50);
            other.update(x -> (x + 1) % 50);
        };

        assertSteady(source.combine(other, Integer::sum), i -> plain.batch(writes));
    }

    @Test
    void effectThatWrites() {
        WritableSignal<Integer> copy = plain.signal(0);
        plain.effect(() -> copy.set(source.get()));

        assertSteady(copy, source::set);
    }

    @Test
    void writeThroughACutoffAFoldAndABind() {
        Signal<Integer> sum = plain.fold(
                List.of(source.cutoff(Equality.natural()), plain.signal(1)), 0, Integer::sum, (x, y) -> x - y);

        assertSteady(plain.signal(0).bind(x -> sum), source::set);
    }

    @Test
    void writeToAnObservation() {
        Observation<Integer> observation = plain.observe(source.map(x -> x + 1));

        long bytes = bytesAllocatedBy(i -> {
            source.set(i);
            runs.addAndGet(observation.value() - i);
        });

        assertThat(bytes).isZero();
        assertThat(runs).hasValue(4 * STEPS);
    }

    @Test
    void writeToASubscriber() {
        Flux.from(StreamSignals.toPublisher(source.map(x -> x + 1))).subscribe(x -> runs.incrementAndGet());

        assertThat(bytesAllocatedBy(source::set)).isZero();
        assertThat(runs).hasValue(4 * STEPS + 1);
    }
}

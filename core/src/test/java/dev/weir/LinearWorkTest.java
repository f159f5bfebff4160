package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** A turn that touches a whole graph does work in proportion to it: ten times the size is ten times the work. */
class LinearWorkTest extends GraphFixture {
    /** Builds a graph of a size, and returns the step to measure, which checks its own result. */
    interface Shape {
        Runnable build(SignalGraph graph, int size);
    }

    long workAt(int size, Shape shape) {
        SignalGraph sized = graphs.createUnchecked();
        Runnable step = shape.build(sized, size);
        long before = workOf(sized);
        step.run();
        return workOf(sized) - before;
    }

    long workOf(SignalGraph sized) {
        return sized.stats().visited() + sized.stats().recomputed() + runs.get();
    }

    void assertLinear(Shape shape) {
        long small = workAt(200, shape);

        assertThat(workAt(2_000, shape)).isGreaterThan(small).isLessThan(15 * small);
    }

    static List<WritableSignal<Integer>> ones(SignalGraph sized, int size) {
        return IntStream.range(0, size).mapToObj(i -> sized.signal(1)).toList();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, Long.MAX_VALUE})
    void freezingEveryInputOfAFoldWithManySubscribers(long demand) {
        assertLinear((sized, size) -> {
            List<WritableSignal<Integer>> inputs = ones(sized, size);
            Signal<Integer> sum = Route.sum(sized, inputs);
            List<TestSubscriber<Integer>> subscribers = IntStream.range(0, size)
                    .mapToObj(i -> subscribe(sum, demand))
                    .toList();
            return () -> {
                sized.batch(() -> inputs.forEach(WritableSignal::freeze));
                subscribers.forEach(subscriber -> subscriber.request(1));
                assertThat(subscribers).allMatch(TestSubscriber::isTerminatedComplete);
            };
        });
    }

    @Test
    void freezingEveryInputOfAComputedWithManyReaders() {
        assertLinear((sized, size) -> {
            List<WritableSignal<Integer>> inputs = ones(sized, size);
            Signal<Integer> sum =
                    sized.computed(() -> inputs.stream().mapToInt(Signal::get).sum());
            List<TestSubscriber<Integer>> subscribers = IntStream.range(0, size)
                    .mapToObj(i -> subscribe(sum.map(x -> x + i)))
                    .toList();
            return () -> {
                sized.batch(() -> inputs.forEach(WritableSignal::freeze));
                assertThat(subscribers).allMatch(TestSubscriber::isTerminatedComplete);
            };
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mutatingEveryInputOfAFoldWithManySubscribers(boolean behindBinds) {
        assertLinear((sized, size) -> {
            List<WritableSignal<List<Integer>>> lists = IntStream.range(0, size)
                    .mapToObj(i -> sized.<List<Integer>>signal(new ArrayList<>()))
                    .toList();
            List<Signal<List<Integer>>> inputs = lists.stream()
                    .map(list -> behindBinds ? sized.signal(0).bind(zero -> list) : list)
                    .toList();
            Signal<Integer> sizes = sized.fold(
                    inputs, 0, (sum, list) -> counted(sum + list.size()), (sum, list) -> counted(sum - list.size()));
            IntStream.range(0, size).forEach(i -> subscribe(sizes));
            return () -> {
                sized.batch(() -> lists.forEach(list -> list.mutate(items -> items.add(1))));
                assertThat(sizes.get()).isEqualTo(size);
            };
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "COMPUTED", "FOLD"})
    void firstReadAndFirstWriteOfALadderOfCutoffs(Route route) {
        assertLinear((sized, size) -> {
            WritableSignal<Integer> foot = sized.signal(0);
            Signal<Integer> below = foot;
            Signal<Integer> top = foot;
            for (int i = 0; i < size; i++) {
                Signal<Integer> rung = route.from(top.combine(below, (x, y) -> Math.max(x, y) + 1));
                below = top;
                top = rung.cutoff(Equality.natural());
            }
            Signal<Integer> ladder = top;
            return () -> {
                List<Integer> seen = valuesOf(ladder);
                foot.set(1);
                assertThat(seen).containsExactly(size, size + 1);
            };
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void joiningObservedCutoffsIntoALadder(boolean fromTheTop) {
        assertLinear((sized, size) -> {
            List<WritableSignal<Boolean>> joined =
                    IntStream.range(0, size).mapToObj(i -> sized.signal(false)).toList();
            Signal<Integer> top = sized.signal(0);
            for (WritableSignal<Boolean> join : joined) {
                Signal<Integer> below = top;
                top = sized.computed(() -> join.get() ? below.get() + 1 : 0).cutoff(Equality.natural());
                keepObserved(top);
            }
            Signal<Integer> ladder = top;
            return () -> {
                sized.batch(() -> IntStream.range(0, size)
                        .forEach(i -> joined.get(fromTheTop ? size - 1 - i : i).set(true)));
                assertThat(ladder.get()).isEqualTo(size);
            };
        });
    }

    @Test
    void aFlagThatIsRaisedAndLoweredAgainBetweenManyReadsOfOneBatch() {
        assertLinear((sized, size) -> {
            WritableSignal<Boolean> busy = sized.signal(false);
            WritableSignal<Integer> number = sized.signal(0);
            return () -> sized.batch(() -> {
                for (int i = 1; i <= size; i++) {
                    busy.set(true);
                    number.set(i);
                    busy.set(false);
                    assertThat(number.map(x -> -x).get()).isEqualTo(-i);
                }
            });
        });
    }
}

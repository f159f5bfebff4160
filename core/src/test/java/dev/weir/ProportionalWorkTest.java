package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Transactions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** One write does the same work in a graph of 50 as in one of 50,000, counted in calls and in visited nodes. */
class ProportionalWorkTest extends GraphFixture {
    record Work(int calls, long visited, long recomputed) {}

    /** Builds a graph of a size, and returns a step that changes one thing in it and checks the result. */
    interface Shape {
        Runnable build(SignalGraph graph, int size);
    }

    Work workAt(int size, Shape shape) {
        SignalGraph sized = graphs.createUnchecked();
        Runnable step = shape.build(sized, size);
        runs.set(0);
        GraphStats before = sized.stats();
        step.run();
        GraphStats after = sized.stats();
        return new Work(runs.get(), after.visited() - before.visited(), after.recomputed() - before.recomputed());
    }

    Work assertSameWork(Shape shape) {
        Work small = workAt(50, shape);
        assertThat(workAt(50_000, shape)).isEqualTo(small);
        assertThat(small.visited()).isPositive();
        return small;
    }

    Signal<Integer> sumOf(SignalGraph sized, List<WritableSignal<Integer>> inputs) {
        return sized.fold(inputs, 0, (sum, x) -> counted(sum + x), (sum, x) -> counted(sum - x));
    }

    static List<WritableSignal<Integer>> ones(SignalGraph sized, int size) {
        return IntStream.range(0, size).mapToObj(i -> sized.signal(1)).toList();
    }

    static WritableSignalMap<Integer, Integer> mapOfOnes(SignalGraph sized, int size) {
        WritableSignalMap<Integer, Integer> map = sized.signalMap();
        sized.batch(() -> IntStream.range(0, size).forEach(key -> map.put(key, 1)));
        return map;
    }

    @Test
    void measureTellsWorkThatGrowsApart() {
        Shape withoutCutoff = (sized, size) -> {
            WritableSignal<Integer> source = sized.signal(0);
            Signal<Integer> tens = source.map(x -> x / 10);
            IntStream.range(0, size).forEach(i -> keepObserved(tens));
            return () -> source.set(5);
        };

        assertThat(workAt(5_000, withoutCutoff).visited())
                .isGreaterThan(10 * workAt(50, withoutCutoff).visited());
    }

    @Test
    void foldPaysForOneInput() {
        Work work = assertSameWork((sized, size) -> {
            List<WritableSignal<Integer>> inputs = ones(sized, size);
            List<Integer> seen = valuesOf(sumOf(sized, inputs));
            return () -> {
                inputs.get(size / 2).set(2);
                assertThat(seen).containsExactly(size, size + 1);
            };
        });

        assertThat(work.calls()).isEqualTo(2);
    }

    @Test
    void foldPaysForOneInputThroughAFailureAndARollback() {
        assertSameWork((sized, size) -> {
            List<WritableSignal<Integer>> inputs = ones(sized, size);
            Signal<Integer> sum = sumOf(sized, inputs);
            List<Outcome<Integer>> seen = outcomesOf(sum);
            return () -> {
                inputs.get(size - 1).fail(boom);
                inputs.get(0).set(2);
                inputs.get(size - 1).set(1);
                Transactions.undone(sized, () -> {
                    inputs.get(7).set(100);
                    sum.get();
                });
                inputs.get(8).set(2);
                assertThat(seen).containsExactly(ready(size), failed(boom), ready(size + 1), ready(size + 2));
            };
        });
    }

    @Test
    void joinWithAReaderOnEveryKeyPaysForOneKey() {
        Work work = assertSameWork((sized, size) -> {
            WritableSignalMap<Integer, Integer> quantities = mapOfOnes(sized, size);
            WritableSignalMap<Integer, Integer> prices = mapOfOnes(sized, size);
            SignalMap<Integer, Integer> values = quantities.mapValues(
                    (key, x) -> counted(x * prices.at(key).get().orElseThrow()));
            IntStream.range(0, size)
                    .mapToObj(values::at)
                    .forEach(at -> sized.effect(() -> counted(at).get()));
            List<Integer> totals = valuesOf(values.fold(0, (sum, x) -> counted(sum + x), (sum, x) -> counted(sum - x)));
            return () -> {
                prices.put(7, 3);
                quantities.put(8, 2);
                assertThat(totals).containsExactly(size, size + 2, size + 3);
            };
        });

        assertThat(work.calls()).isEqualTo(8);
    }

    @Test
    void addingRemovingAndRollingBackAKeyPayForOneKey() {
        assertSameWork((sized, size) -> {
            WritableSignalMap<Integer, Integer> map = mapOfOnes(sized, size);
            Signal<Integer> sum = map.mapValues((key, x) -> counted(x * 2))
                    .filter((key, x) -> counted(x > 0))
                    .fold(0, (total, x) -> counted(total + x), (total, x) -> counted(total - x));
            List<Integer> totals = valuesOf(sum.map(total -> total - 2 * size));
            return () -> {
                map.put(-1, 5);
                map.remove(7);
                Transactions.undone(sized, () -> {
                    map.remove(8);
                    map.put(-2, 1_000);
                    sum.get();
                });
                map.put(9, -1);
                assertThat(totals).containsExactly(0, 10, 8, 6);
            };
        });
    }

    @Test
    void subscriberThatComesBackPaysForWhatChangedMeanwhile() {
        assertSameWork((sized, size) -> {
            WritableSignalMap<Integer, Integer> map = mapOfOnes(sized, size);
            TestSubscriber<Integer> subscriber =
                    subscribe(map.mapValues((key, x) -> counted(x)).fold(0, Integer::sum, (sum, x) -> sum - x), 1);
            return () -> {
                IntStream.rangeClosed(1, 1_000).forEach(x -> map.put(7, x));
                subscriber.request(1);
                assertThat(subscriber.getReceivedOnNext()).containsExactly(size, size + 999);
            };
        });
    }

    @Test
    void cutoffThatStopsAWritePaysNothingForWhatIsBehindIt() {
        Work work = assertSameWork((sized, size) -> {
            WritableSignal<Integer> source = sized.signal(0);
            Signal<Integer> tens = source.map(x -> counted(x / 10)).cutoff(Equality.natural());
            for (int i = 0; i < size; i++) {
                sized.effect(tens.map(x -> counted(x))::get);
            }
            return () -> source.set(5);
        });

        assertThat(work.calls()).isEqualTo(1);
    }

    @Test
    void secondCutoffStopsAWriteThatPassedTheFirst() {
        assertSameWork((sized, size) -> {
            WritableSignal<Integer> source = sized.signal(0);
            Signal<Integer> first = source.cutoff(Equality.natural());
            Signal<Integer> second =
                    source.combine(first, (x, y) -> counted(x - y)).cutoff(Equality.natural());
            Signal<Integer> end = second;
            for (int i = 0; i < size; i++) {
                end = end.map(x -> counted(x));
            }
            keepObserved(end);
            return () -> {
                source.set(5);
                Transactions.undone(sized, () -> source.set(6));
            };
        });
    }

    @Test
    void expertNodePaysForOneDependency() {
        assertSameWork((sized, size) -> {
            List<WritableSignal<Integer>> inputs = ones(sized, size);
            ExpertNode<Integer> node = sized.expert(runs::get);
            inputs.forEach(input -> node.addDependency(input, x -> runs.incrementAndGet()));
            keepObserved(node);
            return () -> {
                inputs.get(7).set(2);
                node.addDependency(sized.signal(1), x -> runs.incrementAndGet()).remove();
                assertThat(runs).hasValue(2);
            };
        });
    }

    @Test
    void aCutoffOfAComputedStopsAWriteThatIsReadInItsBatch() {
        assertSameWork((sized, size) -> {
            WritableSignal<Integer> source = sized.signal(0);
            Signal<Integer> tens = sized.computed(source::get).cutoff((a, b) -> a / 10 == b / 10);
            Signal<Integer> reader = sized.computed(() -> source.get() + tens.get());
            IntStream.range(0, size).forEach(i -> keepObserved(tens));
            keepObserved(reader);
            return () -> sized.batch(() -> {
                source.set(5);
                assertThat(reader.get()).isEqualTo(5);
            });
        });
    }
}

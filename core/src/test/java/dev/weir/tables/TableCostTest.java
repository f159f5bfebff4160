package dev.weir.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.GraphStats;
import dev.weir.Groups;
import dev.weir.Outcome;
import dev.weir.Ranking;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.Transactions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.test.subscriber.TestSubscriber;

/** What a change costs among 1,000 keys and among 100,000, counted in calls of functions and in visited nodes. */
class TableCostTest extends TableFixture {
    private static final int SMALL = 1_000;
    private static final int LARGE = 100_000;

    record Work(int calls, long visited, long recomputed) {}

    /** Builds on a map of numbers, and returns the step to measure. */
    interface Shape {
        Runnable build(WritableSignalMap<Integer, Integer> numbers, int size);
    }

    Work workAt(int size, Shape shape) {
        try (SignalGraph sized = largeGraph()) {
            Runnable step = shape.build(numbers(sized, size), size);
            calls = 0;
            GraphStats before = sized.stats();
            step.run();
            GraphStats after = sized.stats();
            return new Work(calls, after.visited() - before.visited(), after.recomputed() - before.recomputed());
        }
    }

    Work assertSameWork(Shape shape) {
        Work small = workAt(SMALL, shape);
        assertThat(workAt(LARGE, shape)).isEqualTo(small);
        return small;
    }

    @ParameterizedTest
    @EnumSource
    void oneChangedKeyCostsNoMoreThanTheLogarithm(Operation operation) {
        int changes = 5;
        Shape shape = (numbers, size) -> {
            observe(operation.on(numbers, this::counted));
            return () -> {
                numbers.put(-1, 107);
                numbers.put(500, 217);
                numbers.remove(27);
                Transactions.undone(numbers.graph(), () -> numbers.put(8, 1));
                numbers.graph().batch(() -> IntStream.range(0, 300).forEach(x -> numbers.put(600, x)));
                numbers.put(size - 1, 2 * size + 1);
            };
        };

        Work small = workAt(SMALL, shape);
        Work large = workAt(LARGE, shape);

        assertThat(large.visited()).isEqualTo(small.visited()).isPositive();
        assertThat(large.recomputed()).isEqualTo(small.recomputed());
        if (operation.calls >= 0) {
            assertThat(large.calls()).isEqualTo(small.calls()).isLessThanOrEqualTo(changes * operation.calls);
        } else {
            assertThat(large.calls()).isBetween(1, changes * 3 * 17);
        }
    }

    @ParameterizedTest
    @EnumSource
    void nothingRunsWithoutDemandAndAKeyIsThenHandledOnce(Operation operation) {
        WritableSignalMap<Integer, Integer> numbers = numbers(graph, 100);
        Signal<?> result = operation.on(numbers, this::counted);
        assertThat(calls).isZero();
        TestSubscriber<Object> subscriber =
                TestSubscriber.builder().initialRequest(1).build();
        StreamSignals.toPublisher(result).subscribe(subscriber);
        calls = 0;

        IntStream.range(0, 500).forEach(x -> numbers.put(7, x));
        assertThat(calls).isZero();
        subscriber.request(1);

        assertThat(calls).isLessThanOrEqualTo(operation.calls >= 0 ? operation.calls : 4 * 7);
    }

    @ParameterizedTest
    @EnumSource(names = {"MAP_VALUES", "FILTER", "COUNT_BY_GROUP", "JOIN", "OUTER_JOIN", "UNTIL", "TOP"})
    void anUnobservedOperatorRunsItsFunctionsOnlyForWhatChanged(Operation operation) {
        WritableSignalMap<Integer, Integer> numbers = numbers(largeGraph(), SMALL);
        Signal<?> result = operation.on(numbers, this::counted);
        result.get();
        calls = 0;

        numbers.put(7, 77);
        result.get();

        assertThat(calls).isBetween(1, 30);
    }

    @Test
    void readersOfOtherGroupsCostNothing() {
        Work work = assertSameWork((numbers, size) -> {
            Groups<Integer, Integer, Integer> groups = numbers.groupBy((key, x) -> counted(x / 10));
            SignalMap<Integer, Long> sums = groups.aggregate(Aggregate.summingLong(x -> x));
            for (int group = 0; group < size / 10; group++) {
                observe(sums.at(group));
                observe(groups.group(group).sorted(Integer::compare).top(1));
                observe(groups.group(group).at(10 * group));
            }
            List<Object> seen = statesOf(sums.at(2));
            return () -> {
                numbers.put(15, 25);
                assertThat(seen).containsExactly(Optional.of(245L), Optional.of(270L));
            };
        });

        assertThat(work.calls()).isEqualTo(1);
    }

    @Test
    void readersOfUnmovedRanksAndWindowsCostNothing() {
        assertSameWork((numbers, size) -> {
            Ranking<Integer, Integer> ranking = numbers.sorted(Integer::compare);
            for (int key = 0; key < size; key += 10) {
                observe(ranking.rankOf(key));
                observe(ranking.rankOf(-1 - key));
                observe(ranking.range(key, key + 10));
            }
            observe(ranking.range(600, Integer.MAX_VALUE));
            List<Object> seen = statesOf(ranking.rankOf(505));
            return () -> {
                numbers.put(500, 525);
                // All the others move up and down again, which is no move.
                numbers.graph().batch(() -> {
                    numbers.remove(3);
                    numbers.put(size + 1, 3);
                });
                assertThat(seen).containsExactly(OptionalInt.of(505), OptionalInt.of(504));
            };
        });
    }

    @Test
    void aTransactionThatReadsAndIsUndoneCostsOtherReadersNothing() {
        assertSameWork((numbers, size) -> {
            Ranking<Integer, Integer> ranking = numbers.sorted(Integer::compare);
            Groups<Integer, Integer, Integer> groups = numbers.groupBy((key, x) -> x / 100);
            SignalMap<Integer, Long> counts = groups.aggregate(Aggregate.counting());
            IntFunction<Stream<Signal<?>>> readers = group ->
                    Stream.of(ranking.rankOf(100 * group), groups.group(group).size(), counts.at(group));
            IntStream.range(0, size / 100).mapToObj(readers).forEach(signals -> signals.forEach(TableFixture::observe));
            return () -> Transactions.undone(numbers.graph(), () -> {
                numbers.put(150, 250);
                readers.apply(2).forEach(Signal::get);
            });
        });
    }

    @Test
    void manyReadersOfOneUnchangedWindowOrGroupCostNothing() {
        assertSameWork((numbers, size) -> {
            Signal<?> top = numbers.sorted(Integer::compare).top(10);
            Signal<?> count = numbers.groupBy((key, x) -> x / 10)
                    .aggregate(Aggregate.counting())
                    .at(0);
            for (int i = 0; i < size / 10; i++) {
                observe(top);
                observe(count);
            }
            return () -> numbers.put(500, 600);
        });
    }

    @Test
    void aListIsMadeOnlyIfItHasChanged() {
        WritableSignalMap<Integer, Integer> numbers = numbers(graph, 100);
        observe(numbers.aggregate(Aggregate.<Integer>top(10, Integer::compare).andThen(this::counted)));

        numbers.put(50, 60);
        assertThat(calls).isEqualTo(1);
        numbers.put(50, 5);
        assertThat(calls).isEqualTo(2);
    }

    @Test
    void aJoinPaysForTheRowsThatMatchWhoeverReadsThem() {
        Work work = assertSameWork((numbers, size) -> {
            WritableSignalMap<Integer, Integer> tens = numbers(numbers.graph(), size / 10);
            SignalMap<Integer, Integer> joined = numbers.join(tens, x -> x / 10, (x, ten) -> counted(x + ten));
            observe(joined.size());
            IntStream.range(0, size / 10).forEach(key -> observe(joined.at(10 * key)));
            return () -> {
                tens.put(5, 0);
                tens.put(-1, 0);
            };
        });

        assertThat(work.calls()).isEqualTo(10);
    }

    @Test
    void readingOneKeyRunsNoOtherKeysFunction() {
        WritableSignalMap<Integer, Integer> numbers = numbers(graph, 100);
        SignalMap<Integer, Outcome<Integer>> end = numbers.mapValues((key, x) -> counted(x))
                .join(numbers, this::counted, Integer::sum)
                .until(x -> counted(Instant.MAX))
                .bindEach((key, x) -> counted(x))
                .outcomes();

        assertThat(end.at(7).get()).contains(new Outcome.Ready<>(14));
        assertThat(calls).isEqualTo(4);
    }

    @Test
    void aBadKeyMakesOtherChangesNoDearer() {
        assertSameWork((numbers, size) -> {
            List<Object> seen = statesOf(numbers.aggregate(Aggregate.summingLong(x -> checked(counted(x)) % 2)));
            return () -> {
                numbers.put(size - 1, -1);
                numbers.put(0, 1);
                numbers.put(size - 1, 1);
                assertThat(seen).containsExactly(size / 2L, boom, size / 2L + 1);
            };
        });
    }

    @Test
    void aKeyThatReadsASignalLeavesGroupsLazyAndCheap() {
        Work work = assertSameWork((numbers, size) -> {
            Signal<Integer> rate = numbers.graph().signal(2);
            TestSubscriber<Object> subscriber =
                    TestSubscriber.builder().initialRequest(1).build();
            SignalMap<Integer, Long> sums =
                    numbers.groupBy((key, x) -> counted(key / 10)).aggregate(Aggregate.summingLong(x -> x));
            StreamSignals.patches(sums.mapValues((group, sum) -> counted(sum * rate.get())))
                    .subscribe(subscriber);
            return () -> {
                numbers.put(5, 6);
                assertThat(calls).isZero();
                subscriber.request(1);
            };
        });

        assertThat(work.calls()).isEqualTo(2);
    }

    @Test
    void timeCostsOnlyTheKeysThatAreDue() {
        Work work = assertSameWork((numbers, size) -> {
            SignalGraph sized = numbers.graph();
            WritableSignalMap<Integer, Integer> fleeting = sized.signalMap();
            IntStream.range(0, size).forEach(key -> fleeting.put(key, key, Duration.ofSeconds(100 + key)));
            Signal<Integer> left =
                    numbers.until(x -> Instant.ofEpochSecond(100 + counted(x))).size();
            List<Object> seen = statesOf(left.combine(fleeting.size(), (a, b) -> 2 * size - a - b));
            return () -> {
                IntStream.rangeClosed(1, 102).mapToObj(Instant::ofEpochSecond).forEach(sized.clock()::advanceTo);
                assertThat(seen).containsExactly(0, 2, 4, 6);
            };
        });

        assertThat(work.calls()).isZero();
    }
}

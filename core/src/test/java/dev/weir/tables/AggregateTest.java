package dev.weir.tables;

import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Aggregate;
import dev.weir.Ranking;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A result depends on the entries alone, and not on how they came about. */
class AggregateTest extends TableFixture {
    @Test
    void noValuesGiveWhatACollectorGives() {
        Map<Aggregate<Integer, ?>, Object> expected = Map.of(
                Aggregate.counting(),
                0L,
                Aggregate.countingDistinct(x -> x),
                0L,
                Aggregate.summingLong(x -> x),
                0L,
                Aggregate.summingDouble(x -> x),
                0.0,
                Aggregate.averagingDouble(x -> x),
                0.0,
                Aggregate.<Integer>summingDecimal(x -> BigDecimal.valueOf(x, 2)),
                BigDecimal.ZERO,
                Aggregate.minBy(Integer::compare),
                Optional.empty(),
                Aggregate.top(3, Integer::compare),
                List.of(),
                Aggregate.reducing(1, (Integer x) -> x, (x, y) -> x * y),
                1);

        expected.forEach((aggregate, none) -> {
            List<Object> seen = statesOf(map.aggregate(aggregate));
            map.put("a", 5);
            map.clear();
            assertThat(seen).hasSize(3).startsWith(none).endsWith(none);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e300, 0.7})
    void aSumOfDoublesKeepsNoTraceOfAValueThatHasLeft(double passing) {
        WritableSignalMap<String, Double> doubles = graph.signalMap();
        Signal<Double> sum = doubles.aggregate(Aggregate.summingDouble(x -> x));
        observe(sum);

        doubles.put("passing", passing);
        IntStream.range(0, 10).forEach(i -> doubles.put("key " + i, 0.1));
        doubles.remove("passing");

        assertThat(sum.get()).isEqualTo(1.0);
    }

    @Test
    void anInexactTotalIsPutBackExactlyByATransaction() {
        WritableSignalMap<String, Double> doubles = graph.signalMap();
        doubles.put("a", 0.5);
        Signal<Double> sum = doubles.fold(0.0, Double::sum, (total, x) -> total - x);
        observe(sum);

        graph.batch(() -> {
            doubles.put("before", 0.25);
            undone(() -> {
                doubles.put("a", Double.NaN);
                assertThat(sum.get()).isNaN();
            });
        });

        assertThat(sum.get()).isEqualTo(0.75);
    }

    @Test
    void aTotalWhoseRemoveThrowsIsAddedUpAfresh() {
        Aggregate<Integer, Integer> sum = Aggregate.of(0, Integer::sum, (total, x) -> total - checked(x));
        map.putAll(Map.of("a", -1, "b", 10));
        List<Object> whole = statesOf(map.aggregate(sum));
        List<Object> grouped =
                statesOf(map.groupBy((key, x) -> 0).aggregate(sum).snapshot());

        map.put("a", 2);

        assertThat(whole).containsExactly(9, 12);
        assertThat(grouped).containsExactly(Map.of(0, 9), Map.of(0, 12));
    }

    @Test
    void extremesAndReductionsOfManyKeysAgreeWithALoop() {
        Random random = new Random(1);
        Map<String, Integer> plain = new TreeMap<>();
        Comparator<Integer> byTens = Comparator.comparing(x -> x / 10);
        Signal<Optional<Integer>> least = map.aggregate(Aggregate.minBy(byTens));
        Signal<Integer> sum = map.aggregate(Aggregate.reducing(0, x -> x, Integer::sum));
        observe(least.combine(sum, List::of));
        for (int step = 0; step < 4_000; step++) {
            String key = "key " + random.nextInt(100);
            Integer value = random.nextInt(4_000) < step ? null : random.nextInt(500);
            plain.compute(key, (same, old) -> value);
            map.compute(key, (same, old) -> value);

            assertThat(least.get())
                    .isEqualTo(plain.values().stream().sorted(byTens).findFirst());
            assertThat(sum.get()).isEqualTo(plain.values().stream().reduce(0, Integer::sum));
        }
    }

    record Cell(int row, int column) {}

    static Stream<List<Object>> keys() {
        return Stream.of(
                List.of(new Cell(0, 31), new Cell(1, 0), new Cell(2, 2)), // The first two have one hash code.
                List.of(new Object(), new Object(), new Object()),
                List.of("text", 1, 2L, new Cell(0, 0)),
                List.of(new BigDecimal("1.0"), new BigDecimal("1.00"), BigDecimal.TEN));
    }

    @ParameterizedTest
    @MethodSource("keys")
    void tiesKeepOneOrderWhateverTheKeysAndTheirHistory(List<Object> keys) {
        WritableSignalMap<Object, Integer> tied = graph.signalMap();
        Signal<List<Map.Entry<Object, Integer>>> all =
                tied.sorted(Integer::compare).top(10);
        observe(all);
        keys.forEach(key -> tied.put(key, 0));
        List<Map.Entry<Object, Integer>> first = all.get();
        assertThat(first).hasSameSizeAs(keys);

        for (Object key : keys) {
            tied.remove(key);
            tied.put(key, 0);
            assertThat(all.get()).isEqualTo(first);
        }
    }

    @Test
    void listsCannotBeChanged() {
        map.put("a", 1);
        List<Map.Entry<String, Integer>> window =
                map.sorted(Integer::compare).top(1).get();

        assertThatThrownBy(window::clear).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> window.get(0).setValue(2)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(map.aggregate(Aggregate.top(1, Integer::compare)).get()::clear)
                .isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void impossibleWindowsAndForeignMapsAreRefused() {
        Ranking<String, Integer> ranking = map.sorted(Integer::compare);
        SignalMap<String, Integer> foreign =
                graphs.create().<String, Integer>signalMap().named("stranger");

        assertThatIllegalArgumentException().isThrownBy(() -> ranking.top(-1)).withMessageContaining("-1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ranking.range(-1, 2))
                .withMessageContaining("-1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ranking.range(3, 2))
                .withMessageContaining("3");
        assertThatIllegalArgumentException().isThrownBy(() -> Aggregate.top(-1, Integer::compare));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> map.outerJoin(foreign, (a, b) -> 0))
                .withMessageContainingAll("stranger", "another graph");
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"MAP_VALUES", "FILTER", "BIND_EACH"})
    void functionsAreUntracked(Operation operation) {
        WritableSignal<Integer> other = graph.signal(0);
        observe(operation.on(numbers(graph, 10), x -> counted(x + other.get())));
        calls = 0;
        long recomputed = graph.stats().recomputed();

        other.set(1);

        assertThat(calls).isZero();
        assertThat(graph.stats().recomputed()).isEqualTo(recomputed);
    }

    @Test
    void aValueThatOneHalfOfATeeRefusesIsCountedByNeither() {
        map.putAll(Map.of("a", 1, "b", 2));
        List<Object> seen = statesOf(map.aggregate(Aggregate.teeing(
                Aggregate.counting(), Aggregate.summingLong(this::checked), (count, sum) -> count + ":" + sum)));

        map.put("c", -1);
        map.put("c", 4);
        map.remove("a");

        assertThat(seen).containsExactly("2:3", boom, "3:7", "2:6");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTeeWhoseFirstHalfCannotGiveARefusedValueBackRecoversWithTheKey(boolean throwsAnError) {
        Aggregate<Integer, Integer> clumsy = Aggregate.of(0, Integer::sum, (sum, x) -> {
            throwIf(x < 0 && throwsAnError, new AssertionError("negative"));
            return sum - checked(x);
        });
        Aggregate<Integer, Integer> tee =
                Aggregate.teeing(clumsy, Aggregate.summingLong(this::checked), (left, right) -> left);
        map.put("a", 1);
        List<List<Object>> seen = Stream.of(
                        map.aggregate(tee),
                        map.aggregate(tee.andThen(sum -> sum)),
                        map.aggregate(Aggregate.teeing(clumsy, tee, (left, right) -> left)),
                        map.aggregate(Aggregate.teeing(tee, Aggregate.counting(), (left, right) -> left)),
                        map.aggregate(Aggregate.teeing(Aggregate.counting(), tee, (left, right) -> right)),
                        map.groupBy((key, x) -> 0).aggregate(tee).at(0).map(Optional::orElseThrow))
                .map(TableFixture::statesOf)
                .toList();

        map.put("b", -5);
        map.put("b", 2);

        assertThat(seen).containsOnly(List.of(1, boom, 3));
    }

    @Test
    void aTeeThatKeptHalfOfARefusedValueDoesNotCountItTwice() {
        Aggregate<Integer, Integer> clumsy = Aggregate.of(0, Integer::sum, (sum, x) -> sum - checked(x));
        Aggregate<Integer, Integer> balance = Aggregate.of(0, (sum, x) -> checked(sum + x), (sum, x) -> sum - x);
        map.put("a", 1);
        List<Object> seen = statesOf(map.aggregate(Aggregate.teeing(clumsy, balance, (a, b) -> a + ":" + b)));

        map.put("overdraft", -5);
        map.put("b", 10);
        map.put("a", 6);
        map.remove("overdraft");

        assertThat(seen).containsExactly("1:1", boom, "11:11", "16:16");
    }

    @Test
    void aValueWhoseOrderThrowsACheckedExceptionLeavesNoTrace() {
        IOException unreadable = new IOException("unreadable");
        Comparator<Integer> order = (a, b) -> {
            throwIf(a < 0 || b < 0, unreadable);
            return a - b;
        };
        map.putAll(Map.of("a", 1, "b", 9));
        List<Object> largest = statesOf(map.aggregate(Aggregate.maxBy(order)));
        List<Object> sorted = statesOf(map.aggregate(Aggregate.top(2, order)));

        map.put("b", -1);
        map.remove("b");

        assertThat(largest).containsExactly(Optional.of(9), unreadable, Optional.of(1));
        assertThat(sorted).containsExactly(List.of(1, 9), unreadable, List.of(1));
    }

    @Test
    void aTeeFollowsEachHalfAndFailsWithItsFunction() {
        map.putAll(Map.of("a", 1, "b", 2, "c", 9));
        List<Object> spreads = statesOf(map.aggregate(Aggregate.teeing(
                Aggregate.<Integer>minBy(Integer::compare),
                Aggregate.<Integer>maxBy(Integer::compare),
                (min, max) -> max.orElseThrow() - checked(min.orElseThrow()))));

        map.put("c", 5);
        map.put("a", 0);
        map.put("a", -1);
        map.remove("a");

        assertThat(spreads).containsExactly(8, 4, 5, boom, 3);
    }

    @Test
    void theTopZeroAreNone() {
        map.put("a", 1);

        assertThat(map.aggregate(Aggregate.top(0, Integer::compare)).get()).isEmpty();
        assertThat(map.sorted(Integer::compare).top(0).get()).isEmpty();
    }

    @Test
    void aDecimalSumHasTheLargestScaleOfTheValuesThatAreLeft() {
        map.putAll(Map.of("a", 1, "b", 3, "c", 3));
        List<Object> sums = statesOf(map.aggregate(Aggregate.summingDecimal(scale -> BigDecimal.ONE.setScale(scale)))
                .map(BigDecimal::toString));

        map.remove("b");
        map.remove("c");

        assertThat(sums).containsExactly("3.000", "2.000", "1.0");
    }
}

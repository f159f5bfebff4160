package dev.weir.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.Aggregate;
import dev.weir.Effect;
import dev.weir.Groups;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A key that is pending or failed spoils what needs it, and nothing else. The model test has the general case. */
class BadKeyTest extends TableFixture {
    private static Arguments nullIn(String operator, Function<SignalMap<String, Integer>, Signal<?>> build) {
        return Arguments.of(operator, build);
    }

    static Stream<Arguments> functionsThatGiveNullForOne() {
        UnaryOperator<Integer> f = x -> x == 1 ? null : x;
        return Stream.of(
                nullIn("mapValues", map -> map.mapValues((key, x) -> f.apply(x)).size()),
                nullIn(
                        "groupBy",
                        map -> map.groupBy((key, x) -> f.apply(x)).group(5).size()),
                nullIn(
                        "join",
                        map -> map.join(map, x -> "a", (x, y) -> f.apply(x)).size()),
                nullIn(
                        "leftJoin",
                        map -> map.leftJoin(map, x -> null, (x, y) -> f.apply(x))
                                .at("a")),
                nullIn(
                        "outerJoin",
                        map -> map.outerJoin(map, (x, y) -> f.apply(x.orElse(0)))
                                .size()),
                nullIn(
                        "until",
                        map -> map.until(x -> x == 1 ? null : Instant.MAX).size()),
                nullIn("bindEach", map -> map.bindEach((key, x) -> x.map(f)).size()),
                nullIn(
                        "bindEach",
                        map -> map.bindEach((key, x) -> x.get() == 1 ? null : x).size()),
                nullIn("countingDistinct", map -> map.aggregate(Aggregate.countingDistinct(f))),
                nullIn("reducing", map -> map.aggregate(Aggregate.reducing(0, f, Integer::sum))),
                nullIn(
                        "summingDecimal",
                        map -> map.aggregate(Aggregate.summingDecimal(x -> x == 1 ? null : BigDecimal.ONE))),
                nullIn(
                        "aggregate",
                        map -> map.groupBy((key, x) -> key)
                                .aggregate(Aggregate.reducing(0, (Integer x) -> x, Integer::sum)
                                        .andThen(f))
                                .size()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("functionsThatGiveNullForOne")
    void nullFailsTheKeyByNameUntilItIsRepaired(
            String operator, Function<SignalMap<String, Integer>, Signal<?>> build) {
        Signal<?> result = build.apply(map);
        observe(result);

        map.put("a", 1);
        assertThatNullPointerException().isThrownBy(result::get).withMessageContainingAll(operator, " a");

        map.put("a", 2);
        assertThat(result.get()).isNotNull();
    }

    @Test
    void anUntrackedFunctionThatMeetsAPendingSignalFailsRatherThanWaitForEver() {
        Signal<Integer> rate = graph.pendingSignal();
        map.putAll(Map.of("a", 1, "b", 2));
        List<Signal<?>> results = new ArrayList<>();
        for (SignalMap<?, ?> table : List.<SignalMap<?, ?>>of(
                map.join(map, x -> rate.get().toString(), (x, y) -> x),
                map.leftJoin(map, x -> "a", (x, y) -> rate.get()),
                map.outerJoin(map, (x, y) -> rate.get()),
                map.until(x -> Instant.ofEpochSecond(rate.get())),
                map.groupBy((key, x) -> rate.get()).group(1),
                map.groupBy((key, x) -> key).aggregate(Aggregate.summingLong(x -> rate.get())))) {
            results.add(table.size());
        }
        results.add(map.leftJoin(map, x -> "a", (x, y) -> rate.get()).at("a"));
        results.add(map.until(x -> Instant.ofEpochSecond(rate.get())).at("a"));
        results.add(map.aggregate(Aggregate.summingLong(x -> rate.get())));
        results.add(map.sorted((x, y) -> rate.get() * x.compareTo(y)).top(1));

        assertThat(results)
                .allSatisfy(result -> assertThatIllegalStateException()
                        .isThrownBy(result::get)
                        .withMessageContainingAll("untracked", "mapValues"));
        assertThat(stateOf(map.fold(0, (sum, x) -> rate.get(), (sum, x) -> sum)))
                .isEqualTo("pending");
    }

    @Test
    void anAggregatesFunctionFailsOnlyItsGroup() {
        map.putAll(Map.of("a1", 1, "b1", 2));
        SignalMap<Character, Long> sums =
                map.groupBy((key, x) -> key.charAt(0)).aggregate(Aggregate.summingLong(this::checked));
        List<Object> a = statesOf(sums.at('a'));
        List<Object> b = statesOf(sums.at('b'));
        List<Object> good = statesOf(sums.ready().snapshot());

        map.put("a2", -1);
        map.put("a1", 5);
        map.remove("a2");

        assertThat(a).containsExactly(Optional.of(1L), boom, Optional.of(5L));
        assertThat(b).containsExactly(Optional.of(2L));
        assertThat(good).containsExactly(Map.of('a', 1L, 'b', 2L), Map.of('b', 2L), Map.of('a', 5L, 'b', 2L));
    }

    @Test
    void anOrderThatRefusesAPairRecoversWhicheverOfThemLeaves() {
        Comparator<Integer> order = (x, y) -> checked(x * y) >= 0 ? x.compareTo(y) : 0;
        map.put("first", -1);
        Signal<OptionalInt> rank = map.sorted(order).rankOf("second");
        List<Object> ranks = statesOf(rank);
        List<Object> least = statesOf(map.aggregate(Aggregate.minBy(order)));

        map.put("second", 1);
        map.remove("first");

        assertThat(ranks).containsExactly(OptionalInt.empty(), boom, OptionalInt.of(0));
        assertThat(least).containsExactly(Optional.of(-1), boom, Optional.of(1));
    }

    @Test
    void outcomesKeepsEveryKeyAndReadyOnlyTheGoodOnes() {
        Signal<Integer> never = graph.pendingSignal();
        map.putAll(Map.of("good", 1, "waiting", 0, "bad", -1));
        SignalMap<String, Integer> mixed = map.mapValues((key, x) -> x == 0 ? never.get() : checked(x));

        assertThat(mixed.outcomes().snapshot().get())
                .isEqualTo(Map.of(
                        "good",
                        new Outcome.Ready<>(1),
                        "waiting",
                        new Outcome.Pending<>(),
                        "bad",
                        new Outcome.Failed<>(boom)));
        assertThat(mixed.ready().snapshot().get()).isEqualTo(Map.of("good", 1));
        assertThat(stateOf(mixed.size())).isSameAs(boom);
    }

    @Test
    void aMapThatABindCreatedIsInvalidAsAWholeAfterItsRun() {
        WritableSignal<Integer> choice = graph.signal(0);
        List<SignalMap<?, ?>> made = new ArrayList<>();
        List<Signal<?>> readers = new ArrayList<>();
        Groups<Integer, String, Integer> groups = map.groupBy((key, x) -> x);
        observe(choice.bind(n -> {
            made.addAll(List.of(map.filter((key, x) -> true), groups.group(1), groups.aggregate(Aggregate.counting())));
            return choice;
        }));
        for (SignalMap<?, ?> table : List.copyOf(made)) {
            SignalMap<Object, ?> contained =
                    table.outcomes().groupBy((key, x) -> (Object) key).aggregate(Aggregate.counting());
            readers.addAll(List.of(table.ready().size(), contained.at("a")));
        }
        readers.forEach(TableFixture::observe);

        choice.set(1);

        assertThat(readers)
                .allSatisfy(reader -> assertThatIllegalStateException()
                        .isThrownBy(reader::get)
                        .withMessageContaining("invalid"));
    }

    @Test
    void anEqualsThatThrowsStopsNoOtherKey() {
        record Touchy(int number) {
            @Override
            public boolean equals(Object other) {
                throw new IllegalStateException("equals");
            }

            @Override
            public int hashCode() {
                return number;
            }
        }
        List<Object> sums =
                statesOf(map.mapValues((key, x) -> new Touchy(x)).aggregate(Aggregate.summingLong(Touchy::number)));

        map.putAll(Map.of("a", 1, "b", 2));
        map.putAll(Map.of("a", 3, "b", 4));

        assertThat(sums).containsExactly(0L, 3L, 7L);
    }

    @Test
    void aKeyWhoseFunctionThrowsBeforeItReadsStillHearsOfWhatItReadBefore() {
        WritableSignal<Integer> rate = graph.signal(10);
        boolean[] broken = {false};
        map.put("a", 1);
        SignalMap<String, Integer> priced = map.mapValues((key, x) -> checked(broken[0] ? -1 : x) * rate.get());
        Effect whole = observe(priced.snapshot());
        List<Object> seen = statesOf(priced.at("a"));
        whole.close();

        broken[0] = true;
        map.put("a", 2);
        broken[0] = false;
        rate.set(20);

        assertThat(seen).containsExactly(Optional.of(10), boom, Optional.of(40));
    }

    @Test
    void aKeyWhoseNewDeadlineCannotBeWorkedOutDoesNotExpireAtItsOldOne() {
        map.put("a", 5);
        List<Object> seen =
                statesOf(map.until(x -> Instant.ofEpochSecond(checked(x))).at("a"));

        map.put("a", -1);
        advanceTo(6);

        assertThat(seen).containsExactly(Optional.of(5), boom);
    }
}

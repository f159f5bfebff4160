package dev.weir.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Ranking;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.testing.Background;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Bulk writes, pending maps, and keys that expire. */
class MapWritesTest extends TableFixture {
    private final List<Object> seen = statesOf(map.snapshot());

    @Test
    void setAllIsOneChangeOfTheKeysThatDiffer() {
        map.putAll(Map.of("same", 1, "changed", 2, "gone", 3));
        observe(map.mapValues((key, x) -> counted(x)).size());
        List<Object> same = statesOf(map.at("same"));
        calls = 0;

        map.setAll(Map.of("same", 1, "changed", 20, "new", 4));
        map.clear();

        assertThat(seen).hasSize(4).endsWith(Map.of("same", 1, "changed", 20, "new", 4), Map.of());
        assertThat(same).containsExactly(Optional.of(1), Optional.empty());
        assertThat(calls).isEqualTo(2);
    }

    @Test
    void aWriteThatThrowsChangesNothing() {
        WritableSignalMap<String, Object> things = graph.signalMap();
        Object touchy = new Object() {
            @Override
            public boolean equals(Object other) {
                throw boom;
            }

            @Override
            public int hashCode() {
                return 0;
            }
        };
        things.put("z", touchy);
        things.put("old", 0, Duration.ofSeconds(1));
        Map<String, Object> withNull = new TreeMap<>(Map.of("a", 1, "old", 1));
        withNull.put("b", null);

        assertThatNullPointerException()
                .isThrownBy(() -> things.setAll(withNull))
                .withMessageContaining("key b");
        assertThatThrownBy(() -> things.putAll(new TreeMap<>(Map.of("a", 1, "old", 1, "z", 2))))
                .isSameAs(boom);
        assertThatThrownBy(() -> things.compute("old", (key, x) -> checked(-1))).isSameAs(boom);

        assertThat(things.at("old").get()).contains(0);
        assertThat(things.size().get()).isEqualTo(2);
        advanceTo(1);
        assertThat(things.size().get()).isEqualTo(1);
    }

    @Test
    void computeIsAtomic() {
        WritableSignalMap<String, Integer> counts = largeGraph().signalMap();
        Runnable count =
                () -> IntStream.range(0, 5_000).forEach(i -> counts.compute("n", (key, n) -> n == null ? 1 : n + 1));

        Stream.generate(() -> Background.run(count)).limit(3).toList().forEach(thread -> thread.join());

        assertThat(counts.at("n").get()).contains(15_000);
    }

    static Stream<Consumer<WritableSignalMap<String, Integer>>> writesThatChangeNoKey() {
        return Stream.of(
                map -> map.setAll(Map.of()),
                map -> map.putAll(Map.of()),
                WritableSignalMap::clear,
                map -> map.remove("a"),
                map -> map.compute("a", (key, x) -> null),
                map -> map.put("a", 1, Duration.ZERO));
    }

    @ParameterizedTest
    @MethodSource("writesThatChangeNoKey")
    void aPendingMapIsPendingAsAWholeUntilAnyWrite(Consumer<WritableSignalMap<String, Integer>> write) {
        WritableSignalMap<String, Integer> loading = graph.pendingSignalMap();
        List<Object> size = statesOf(loading.ready().size());
        List<Object> key = statesOf(loading.outcomes().at("a"));

        undone(() -> write.accept(loading));
        assertThat(size).containsExactly("pending");
        write.accept(loading);

        assertThat(size).containsExactly("pending", 0);
        assertThat(key).containsExactly("pending", Optional.empty());
    }

    @ParameterizedTest
    @MethodSource("writesThatChangeNoKey")
    void everyWriteIsRefusedInAComputedAndOnAClosedGraph(Consumer<WritableSignalMap<String, Integer>> write) {
        Signal<Integer> impure = graph.computed(() -> {
            write.accept(map);
            return 0;
        });
        assertThatIllegalStateException().isThrownBy(impure::get).withMessageContaining("post");

        graph.close();
        assertThatIllegalStateException().isThrownBy(() -> write.accept(map)).withMessageContaining("closed");
    }

    @Test
    void aLaterPutReplacesTheDeadlineAndComputeKeepsIt() {
        Stream.of("renewed", "put", "putAll", "computed", "untouched")
                .forEach(key -> map.put(key, 1, Duration.ofSeconds(10)));
        advanceTo(5);
        map.put("renewed", 1, Duration.ofSeconds(10));
        map.put("put", 1);
        map.putAll(Map.of("putAll", 1));
        map.compute("computed", (key, x) -> x + 1);
        seen.clear();

        advanceTo(9);
        advanceTo(10);
        advanceTo(15);

        assertThat(seen).containsExactly(Map.of("renewed", 1, "put", 1, "putAll", 1), Map.of("put", 1, "putAll", 1));
    }

    @Test
    void extremeTimesToLiveAreTaken() {
        map.put("gone", 1);
        map.put("gone", 1, Duration.ofSeconds(Long.MIN_VALUE));
        map.put("stays", 1, Duration.ofSeconds(Long.MAX_VALUE));
        advanceTo(1_000_000_000);

        assertThat(map.snapshot().get()).isEqualTo(Map.of("stays", 1));
    }

    static Stream<Named<Function<SignalMap<String, Integer>, Signal<Integer>>>> waysToReadAKey() {
        return Stream.of(
                Named.of("at", map -> map.at("a").map(Optional::orElseThrow)),
                Named.of("snapshot", map -> map.snapshot().map(entries -> entries.get("a"))),
                Named.of("filter", map -> map.filter((key, x) -> true).at("a").map(Optional::orElseThrow)),
                Named.of("fold", map -> map.mapValues((key, x) -> x).fold(0, Integer::sum, (sum, x) -> sum - x)),
                Named.of("ranking", map -> {
                    Ranking<String, Integer> ranking = map.sorted(Integer::compare);
                    return ranking.top(1)
                            .combine(
                                    ranking.rankOf("a"),
                                    (top, rank) -> top.get(0).getValue());
                }));
    }

    @ParameterizedTest
    @MethodSource("waysToReadAKey")
    void aValueThatCameAndWentInOneTurnLeavesNoTrace(Function<SignalMap<String, Integer>, Signal<Integer>> read) {
        map.put("a", 1);
        for (boolean observed : List.of(false, true)) {
            WritableSignal<Integer> page = graph.linked(read.apply(map)::get);
            if (observed) {
                observe(page);
            }
            page.set(7);

            graph.batch(() -> {
                map.put("a", 2);
                assertThat(page.get()).isEqualTo(2);
                map.put("a", 1);
            });

            assertThat(page.get()).isEqualTo(7);
        }
    }
}

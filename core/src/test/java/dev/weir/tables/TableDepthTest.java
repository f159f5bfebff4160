package dev.weir.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import dev.weir.testing.Background;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A pipeline's length is limited by the heap alone. */
class TableDepthTest extends TableFixture {
    private static final int DEEP = 5_000;

    private static Arguments link(String name, UnaryOperator<SignalMap<Integer, Integer>> link) {
        return Arguments.of(Named.of(name, link));
    }

    /** Each passes the map on unchanged. */
    static Stream<Arguments> links() {
        return Stream.of(
                link("mapValues", map -> map.mapValues((key, x) -> x)),
                link(
                        "mapValues that reads a key",
                        map -> map.mapValues((key, x) -> map.at(key).get().orElseThrow())),
                link("mapValues that reads a whole", map -> {
                    Signal<Map<Integer, Integer>> all = map.snapshot();
                    return numbers(map.graph(), 1)
                            .mapValues((key, x) -> all.get().get(key));
                }),
                link("ready", SignalMap::ready),
                link("until", map -> map.until(x -> Instant.MAX)),
                link("join", map -> numbers(map.graph(), 1).join(map, x -> 0, (x, y) -> y)),
                link("outerJoin with itself", map -> map.outerJoin(map, (x, y) -> y.orElseThrow())),
                link("group", map -> map.groupBy((key, x) -> 0).group(0)),
                link(
                        "aggregate by group",
                        map -> map.groupBy((key, x) -> key).aggregate(Aggregate.reducing(0, x -> x, Integer::sum))),
                link("bindEach", map -> map.bindEach((key, x) -> x)));
    }

    @ParameterizedTest
    @MethodSource("links")
    void aLongPipelineIsReadWatchedUpdatedAndClosedOnASmallStack(UnaryOperator<SignalMap<Integer, Integer>> link) {
        List<Function<SignalMap<Integer, Integer>, Signal<Integer>>> ends = List.of(
                map -> map.at(0).map(Optional::orElseThrow),
                map -> map.snapshot().map(entries -> entries.get(0)));
        Background.runWithStack(
                        512 * 1024,
                        () -> ends.forEach(reader -> {
                            WritableSignalMap<Integer, Integer> start = numbers(largeGraph(), 1);
                            SignalMap<Integer, Integer> end = start;
                            for (int i = 0; i < DEEP; i++) {
                                end = link.apply(end);
                            }
                            Signal<Integer> result = reader.apply(end);

                            assertThat(result.get()).isZero();
                            List<Object> seen = statesOf(result);
                            start.put(0, 1);
                            start.graph().close();

                            assertThat(seen).containsExactly(0, 1);
                        }))
                .join();
    }
}

package dev.weir.tables;

import static dev.weir.tables.Footprint.bytesOf;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.Effect;
import dev.weir.Groups;
import dev.weir.Ranking;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What tables keep, measured by walking the objects. */
class TableMemoryTest extends TableFixture {
    private static final int KEYS = 5_000;

    /** A graph's own structures grow a little as they are used. */
    private static final int SLACK = 8_000;

    private final SignalGraph plain =
            SignalGraph.builder().manualClock(Instant.EPOCH).build();

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BIND_EACH")
    void aKeyTakesNoNodeAndAtMost150Bytes(Operation operation) {
        WritableSignalMap<Integer, Integer> numbers = numbers(plain, KEYS);
        long before = bytesOf(numbers);
        long nodesBefore = plain.stats().created();

        observe(operation.on(numbers, x -> x));

        assertThat((bytesOf(numbers) - before) / KEYS).isLessThanOrEqualTo(150);
        assertThat(plain.stats().created() - nodesBefore).isLessThan(20);
    }

    @ParameterizedTest
    @EnumSource
    void nothingIsKeptForKeysThatHaveGone(Operation operation) {
        WritableSignalMap<Integer, Integer> numbers = numbers(plain, 10);
        observe(operation.on(numbers, x -> x));
        long before = bytesOf(numbers);

        numbers.putAll(IntStream.range(10, KEYS).boxed().collect(toMap(key -> key, key -> key)));
        IntStream.range(10, KEYS).forEach(numbers::remove);

        assertThat(bytesOf(numbers) - before).isLessThan(SLACK);
    }

    @Test
    void nothingIsKeptForGroupsMatchesDeadlinesOrReadersThatHaveGone() {
        WritableSignalMap<Integer, Integer> numbers = plain.signalMap();
        Groups<Integer, Integer, Integer> groups = numbers.groupBy((key, x) -> x);
        SignalMap<Integer, Optional<Integer>> maxima = groups.aggregate(Aggregate.maxBy(Integer::compare));
        Ranking<Integer, Integer> ranking = numbers.sorted(Integer::compare);
        observe(numbers.join(maxima, x -> x, (x, max) -> x).size());
        observe(ranking.top(1));
        long before = bytesOf(numbers);

        for (int key = 0; key < KEYS; key++) {
            numbers.put(key, key, Duration.ofSeconds(1));
        }
        IntStream.range(0, KEYS)
                .boxed()
                .flatMap(key -> Stream.of(groups.group(key).size(), maxima.at(key), ranking.rankOf(key)))
                .map(TableFixture::observe)
                .toList()
                .forEach(Effect::close);
        for (int key = 0; key < KEYS; key += 2) {
            numbers.remove(key);
        }
        plain.clock().advanceTo(Instant.ofEpochSecond(1));

        assertThat(bytesOf(numbers) - before).isLessThan(SLACK);
    }

    @Test
    void aKeyIsLightAgainOnceItsFunctionReadsNoSignal() {
        WritableSignalMap<Integer, Integer> numbers = numbers(plain, KEYS);
        Signal<Integer> rate = plain.signal(1);
        long before = bytesOf(numbers);
        observe(numbers.mapValues((key, x) -> x > 0 ? rate.get() : x).size());
        assertThat((bytesOf(numbers) - before) / KEYS).isGreaterThan(150);

        IntStream.range(0, KEYS).forEach(key -> numbers.put(key, 0));

        assertThat((bytesOf(numbers) - before) / KEYS).isLessThanOrEqualTo(150);
    }

    @ParameterizedTest
    @EnumSource
    void anOperatorThatNothingObservesIsNotKeptByItsMap(Operation operation) {
        WritableSignalMap<Integer, Integer> numbers = numbers(plain, 200);
        long before = bytesOf(numbers);

        operation.on(numbers, x -> x).get();
        observe(operation.on(numbers, new Spy())).close();

        assertThat(Footprint.keptBy(numbers)).doesNotHaveAnyElementsOfTypes(Spy.class);
        assertThat(bytesOf(numbers) - before).isLessThan(SLACK);
    }

    private static final class Spy implements UnaryOperator<Integer> {
        @Override
        public Integer apply(Integer x) {
            return x;
        }
    }
}

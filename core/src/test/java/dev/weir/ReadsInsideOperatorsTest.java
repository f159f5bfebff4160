package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** The function of a map or a combine may start to read other signals late in its life, and then depends on them. */
class ReadsInsideOperatorsTest extends GraphFixture {
    final WritableSignal<Integer> temperature = graph.signal(0);

    void write(int... values) {
        IntStream.of(values).forEach(temperature::set);
    }

    @ParameterizedTest
    @EnumSource
    void mapFollowsASignalThatItReadsOnOneBranch(Route route) {
        Signal<Integer> reading = route.from(temperature);
        Signal<String> status = temperature.map(x -> x >= 100).map(hot -> hot ? "ALARM " + reading.get() : "ok");
        TestSubscriber<String> subscriber = subscribe(status);

        write(10, 20, 30, 40, 100, 120, 150);

        assertThat(subscriber.getReceivedOnNext()).containsExactly("ok", "ALARM 100", "ALARM 120", "ALARM 150");
        assertThat(status.get()).isEqualTo("ALARM 150");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 5, 20, 300})
    void lengthOfTheQuietSpellBeforeMakesNoDifference(int quietWrites) {
        Signal<Integer> alarm = temperature
                .map(x -> x >= 1_000)
                .map(hot -> hot ? temperature.get() : -1)
                .map(x -> x * 2);
        List<Integer> seen = valuesOf(alarm);

        for (int round = 0; round < 2; round++) {
            IntStream.rangeClosed(1, quietWrites).forEach(temperature::set);
            write(1_000, 1_001, 0);
        }

        assertThat(seen).containsExactly(-2, 2_000, 2_002, -2, 2_000, 2_002, -2);
    }

    @Test
    void mapSeesThePresentValueOfAnEarlierMapInItsChain() {
        Signal<Integer> doubled = temperature.map(x -> x * 2);
        Signal<String> status = doubled.map(x -> x + 1).map(x -> x > 100 ? x + " after " + doubled.get() : "ok");
        TestSubscriber<String> subscriber = subscribe(status);

        write(1, 2, 3, 4, 5, 60, 70);

        assertThat(subscriber.getReceivedOnNext()).containsExactly("ok", "121 after 120", "141 after 140");
    }

    @Test
    void peekInsideAMapSeesThePresentValueOfASibling() {
        Signal<Integer> negated = temperature.map(x -> -x);
        TestSubscriber<Integer> subscriber = subscribe(temperature.map(x -> x).map(x -> x < 9 ? 0 : negated.peek()));

        write(1, 2, 3, 4, 5, 9, 10);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, -9, -10);
    }

    @Test
    void combineFollowsASignalThatItReadsOnOneBranch() {
        WritableSignal<Integer> limit = graph.signal(100);
        Signal<Integer> excess =
                temperature.map(x -> x >= 100).combine(limit, (hot, most) -> hot ? temperature.get() - most : -1);
        TestSubscriber<Integer> subscriber = subscribe(excess);

        write(10, 20, 30, 40, 100, 120);
        limit.set(110);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(-1, 0, 20, 10);
    }

    @Test
    void mapBehindACutoffFollowsASignalThatItReadsOnOneBranch() {
        Signal<Integer> alarm = temperature
                .map(x -> x >= 100)
                .map(hot -> hot ? temperature.get() : -1)
                .cutoff(Equality.natural());
        TestSubscriber<Integer> subscriber = subscribe(alarm);

        write(10, 20, 30, 40, 100, 120, 150);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(-1, 100, 120, 150);
    }
}

package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.Signal;
import dev.weir.SignalClock;
import dev.weir.SignalGraph;
import dev.weir.Signals;
import dev.weir.WritableSignal;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** The signals that a clock makes. */
class ClockSignalsTest extends TimeFixture {
    @Test
    void atIsTrueFromItsVeryNanosecond() {
        Instant instant = second(5).plusNanos(7);
        TestSubscriber<Boolean> subscriber = subscribe(clock.at(instant));

        clock.advanceTo(instant.minusNanos(1));
        assertThat(subscriber.getReceivedOnNext()).containsExactly(false);

        clock.advanceTo(instant);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(false, true);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void afterCountsFromItsCreationNotFromItsFirstRead() {
        advanceTo(10);
        Signal<Boolean> later = clock.after(seconds(5));

        advanceTo(14);
        assertThat(later.get()).isFalse();
        advanceTo(15);
        assertThat(later.get()).isTrue();
    }

    @Test
    void whatHasNoChangeLeftIsFrozen() {
        List<Signal<?>> finished = List.of(
                clock.at(START),
                clock.after(Duration.ZERO),
                clock.after(seconds(Long.MIN_VALUE)),
                clock.every(seconds(Long.MAX_VALUE)),
                clock.steps("only", new TreeMap<>()),
                clock.steps("first", new TreeMap<>(Map.of(START, "last", second(9), "last"))));

        assertThat(finished)
                .allSatisfy(signal ->
                        assertThat(subscribe(signal).isTerminatedComplete()).isTrue());
    }

    @Test
    void everySkipsTheTicksThatWereMissed() {
        advanceTo(1);
        List<Instant> ticks = valuesOf(clock.every(seconds(10)));

        IntStream.of(10, 11, 12, 45, 51).forEach(this::advanceTo);

        assertThat(ticks).containsExactly(second(1), second(11), second(41), second(51));
    }

    @Test
    void everyTicksOnTimeWithoutDrift() {
        List<Instant> ticks = valuesOf(timed.clock().every(seconds(10)));

        time.jumpTo(second(13));
        time.runUntil(second(30));

        assertThat(ticks).containsExactly(START, second(10), second(20), second(30));
    }

    @Test
    void stepsFollowsACopyOfItsTimetableInTheOrderOfTime() {
        SortedMap<Instant, String> tariff = new TreeMap<>(Comparator.reverseOrder());
        tariff.put(second(1), "day");
        tariff.put(second(2), null);
        tariff.put(second(3), "skipped");
        tariff.put(second(4), "night");
        Signal<String> steps = clock.steps("dawn", tariff);
        tariff.clear();
        List<String> seen = valuesOf(steps);

        IntStream.of(1, 2, 9).forEach(this::advanceTo);

        assertThat(seen).containsExactly("dawn", "day", null, "night");
        assertThat(subscribe(steps).isTerminatedComplete()).isTrue();
    }

    @Test
    void aDeadlineCanItselfBeASignal() {
        WritableSignal<Instant> deadline = timed.signal(second(5));
        List<Boolean> overdue =
                valuesOf(timed.computed(() -> timed.clock().at(deadline.get()).get()));

        deadline.set(second(8));
        time.runUntil(second(7));
        assertThat(overdue).containsExactly(false);
        time.runUntil(second(8));
        deadline.set(second(9));
        time.runUntil(second(9));

        assertThat(overdue).containsExactly(false, true, false, true);
    }

    @Test
    void theWholeRangeOfInstantsIsExact() {
        SignalClock ancient =
                graphs.create(builder -> builder.manualClock(Instant.MIN)).clock();
        List<Instant> ticks = valuesOf(ancient.every(Duration.ofNanos(1)));
        List<Boolean> ended = valuesOf(ancient.after(seconds(Long.MAX_VALUE)));

        ancient.advanceTo(Instant.MAX.minusNanos(1));
        assertThat(ended).containsExactly(false);
        ancient.advanceTo(Instant.MAX);

        assertThat(ticks).containsExactly(Instant.MIN, Instant.MAX.minusNanos(1), Instant.MAX);
    }

    @Test
    void timeThatPassesWithNothingDueVisitsNoNode() {
        SignalGraph large = graphs.createUnchecked(builder -> builder.manualClock(START));
        for (int i = 0; i < 10_000; i++) {
            valuesOf(large.clock().at(second(100 + i)));
        }
        long before = large.stats().visited();

        IntStream.range(1, 100).forEach(i -> large.clock().advanceTo(second(i)));
        assertThat(large.stats().visited()).isEqualTo(before);

        large.clock().advanceTo(second(100));
        assertThat(large.stats().visited() - before).isBetween(1L, 5L);
    }

    @Test
    void aDroppedSignalIsCollectedBeforeItsTime() {
        for (boolean observedOnce : List.of(false, true)) {
            Garbage.awaitCollected(readAndDrop(observedOnce));
        }
        assertThat(time.timers()).isEmpty();
    }

    /** Gives an object that only the nodes keep: the moment's instant. */
    private WeakReference<Object> readAndDrop(boolean observedOnce) {
        assertThat(timed.clock().at(second(1)).get()).isFalse(); // The clock may keep the earliest instant.
        Instant instant = second(1_000);
        Signal<Boolean> all = Signals.combine(
                timed.clock().at(instant),
                timed.clock().steps(0, new TreeMap<>(Map.of(instant, 1))),
                timed.clock().every(seconds(1_000)),
                (come, step, tick) -> come);
        assertThat(all.get()).isFalse();
        if (observedOnce) {
            timed.effect(all::get).close();
        }
        return new WeakReference<>(instant);
    }

    @Test
    void badArgumentsAreRefusedByName() {
        Signal<Integer> number = graph.signal(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> clock.every(Duration.ZERO))
                .withMessageContaining("period must be positive");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> clock.every(seconds(-1)))
                .withMessageContaining("period must be positive");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> number.debounce(seconds(-1)))
                .withMessageContaining("duration must not be negative");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> number.heldFor(n -> true, seconds(-1)))
                .withMessageContaining("duration must not be negative");
        List<Runnable> withNull = List.of(
                () -> clock.at(null),
                () -> clock.after(null),
                () -> clock.every(null),
                () -> clock.steps(0, null),
                () -> clock.advanceTo(null));
        for (Runnable call : withNull) {
            assertThatNullPointerException().isThrownBy(call::run).withMessageEndingWith("must not be null");
        }
    }
}

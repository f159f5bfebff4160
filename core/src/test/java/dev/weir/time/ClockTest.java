package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.testing.Transactions;
import dev.weir.testing.VirtualTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** Time as an input: when it moves, and what moves with it. */
class ClockTest extends TimeFixture {
    @Test
    void aReadAppliesWhatIsDueHoweverLateTheTimer() {
        Signal<Boolean> unobserved = timed.clock().at(second(5)).map(come -> come);
        Signal<Boolean> observed = timed.clock().at(second(9));
        List<Boolean> seen = valuesOf(observed);
        assertThat(unobserved.get()).isFalse();

        time.jumpTo(second(5));
        assertThat(unobserved.get()).isTrue();
        assertThat(observed.get()).isFalse();

        time.jumpTo(second(9));
        assertThat(observed.get()).isTrue();
        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void everyKindOfTurnAppliesWhatIsDue() {
        WritableSignal<Integer> other = timed.signal(0);
        List<Instant> ticks = valuesOf(timed.clock().every(seconds(1)));
        List<Runnable> turns = List.of(
                () -> other.set(1),
                () -> timed.post(() -> {}),
                timed::stabilize,
                other::get,
                () -> subscribe(other),
                () -> timed.clock().now());

        for (int i = 1; i <= turns.size(); i++) {
            time.jumpTo(second(i));
            turns.get(i - 1).run();
            assertThat(ticks).hasSize(i + 1).endsWith(second(i));
        }
    }

    @Test
    void aReadWithNothingDueTakesNoTurn() {
        Signal<Boolean> later = timed.clock().at(second(5));
        valuesOf(later);
        long turns = timed.stats().turns();

        time.jumpTo(second(4));

        assertThat(later.get()).isFalse();
        assertThat(timed.stats().turns()).isEqualTo(turns);
    }

    @Test
    void timeStandsStillWithinATurn() {
        Signal<Boolean> soon = timed.clock().after(seconds(1));

        timed.batch(() -> {
            time.jumpTo(second(2));
            assertThat(timed.clock().now()).isEqualTo(START);
            assertThat(soon.get()).isFalse();
        });

        assertThat(soon.get()).isTrue();
    }

    @Test
    void anUndoneTransactionKeepsWhatWasDueBeforeIt() {
        List<Boolean> seen = valuesOf(timed.clock().at(second(1)));
        time.jumpTo(second(1));

        Transactions.undone(timed, () -> {});

        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void allThatFallsDueChangesTogether() {
        List<Signal<Boolean>> moments = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> timed.clock().at(second(i <= 50 ? 1 : i)))
                .toList();
        List<Long> come = valuesOf(
                timed.computed(() -> moments.stream().filter(Signal::get).count()));

        time.runUntil(second(1));
        time.jumpTo(second(200));
        time.runUntil(second(200));

        assertThat(come).containsExactly(0L, 50L, 100L);
    }

    @Test
    void nowIsUntracked() {
        List<Instant> seen = valuesOf(graph.computed(clock::now));

        advanceTo(5);

        assertThat(seen).containsExactly(START);
    }

    @Test
    void timeStandsStillWhileItsSourceIsSetBack() {
        List<Boolean> seen = valuesOf(timed.clock().at(second(5)));
        time.jumpTo(second(-100));

        assertThat(timed.clock().now()).isEqualTo(START);
        time.ringEarly();
        assertThat(time.timers()).containsExactly(second(5));

        time.runUntil(second(5));
        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void aSourceThatFailsIsReportedOnceAndStopsNoTurn() {
        AtomicBoolean down = new AtomicBoolean();
        VirtualTime faulty = new VirtualTime(START) {
            @Override
            public synchronized Instant now() {
                if (down.get()) {
                    throw boom;
                }
                return super.now();
            }
        };
        SignalGraph other = graphs.create(builder -> builder.timeSource(faulty));
        WritableSignal<Integer> number = other.signal(0);
        Signal<Boolean> later = other.clock().at(second(5));
        valuesOf(later);

        down.set(true);
        faulty.runUntil(second(5));
        number.set(1);
        assertThat(number.get()).isEqualTo(1);
        assertThat(later.get()).isFalse();
        assertThat(graphs.takeError()).isSameAs(boom);

        down.set(false);
        assertThat(later.get()).isTrue();
    }

    @Test
    void byDefaultAGraphFollowsTheSystem() {
        SignalGraph real = graphs.create();
        Instant before = Instant.now();
        assertThat(real.clock().now()).isBetween(before, Instant.now());

        TestSubscriber<Boolean> subscriber = subscribe(real.clock().after(Duration.ofMillis(20)));

        subscriber.block(seconds(30));
        assertThat(subscriber.getReceivedOnNext()).endsWith(true);
        assertThat(Instant.now()).isAfterOrEqualTo(before.plusMillis(20));
    }

    @Test
    void advancingJoinsABatch() {
        WritableSignal<String> word = graph.signal("old");
        List<String> seen = valuesOf(word.combine(clock.at(second(5)), (w, come) -> w + " " + come));

        graph.batch(() -> {
            advanceTo(5);
            assertThat(clock.now()).isEqualTo(second(5));
            word.set("new");
        });

        assertThat(seen).containsExactly("old false", "new true");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void advancingRollsBack(boolean readMeanwhile) {
        Signal<Boolean> observed = clock.at(second(5));
        Signal<Boolean> unobserved = clock.at(second(5));
        TestSubscriber<Boolean> subscriber = subscribe(observed);

        undone(() -> {
            advanceTo(9);
            if (readMeanwhile) {
                assertThat(observed.get() && unobserved.get()).isTrue();
            }
        });
        assertThat(clock.now()).isEqualTo(START);
        assertThat(unobserved.get()).isFalse();
        assertThat(subscriber.getReceivedOnNext()).containsExactly(false);
        assertThat(subscriber.isTerminated()).isFalse();

        advanceTo(5);
        assertThat(unobserved.get()).isTrue();
        assertThat(subscriber.getReceivedOnNext()).containsExactly(false, true);
    }

    @Test
    void anEarlierInstantIsIgnored() {
        advanceTo(5);
        advanceTo(3);

        assertThat(clock.now()).isEqualTo(second(5));
    }

    @Test
    void advancingIsRefusedWhereverAWriteIs() {
        Signal<Integer> impure = graph.computed(() -> {
            advanceTo(1);
            return 0;
        });
        assertThatIllegalStateException().isThrownBy(impure::get).withMessageContainingAll("clock", "post");

        graph.close();
        assertThatIllegalStateException().isThrownBy(() -> advanceTo(1)).withMessageContaining("closed");
        assertThat(clock.now()).isEqualTo(START);
    }

    @Test
    void onlyAManualClockCanBeAdvanced() {
        for (SignalGraph other : List.of(timed, graphs.create())) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> other.clock().advanceTo(START))
                    .withMessageContaining("manualClock");
        }
    }

    @Test
    void theLaterSettingOfTheBuilderWins() {
        SignalGraph manual = graphs.create(builder -> builder.timeSource(time).manualClock(second(7)));
        SignalGraph sourced =
                graphs.create(builder -> builder.manualClock(second(7)).timeSource(time));

        assertThat(manual.clock().now()).isEqualTo(second(7));
        assertThat(sourced.clock().now()).isEqualTo(START);
    }

    @Test
    void withManualStabilizationTimeReachesReadsAtOnceAndEffectsLater() {
        SignalGraph stepped = graphs.create(builder -> builder.timeSource(time).manualStabilization());
        Signal<Boolean> later = stepped.clock().at(second(5));
        List<Boolean> seen = valuesOf(later);

        time.runUntil(second(5));
        assertThat(later.get()).isTrue();
        assertThat(seen).containsExactly(false);

        stepped.stabilize();
        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void readsOfAClosedGraphStillFollowTheTime() {
        Signal<Boolean> later = timed.clock().at(second(5));
        valuesOf(later);
        timed.close();

        assertThat(later.get()).isFalse();
        time.jumpTo(second(5));
        assertThat(later.get()).isTrue();
    }

    @Test
    void aSourceThatHasNeverToldTheTimeFailsWhatNeedsIt() {
        AtomicBoolean down = new AtomicBoolean(true);
        SignalGraph other = graphs.create(builder -> builder.timeSource(new VirtualTime(START) {
            @Override
            public synchronized Instant now() {
                return down.get() ? null : super.now();
            }
        }));
        Signal<Boolean> later = other.clock().at(second(5));

        assertThatNullPointerException().isThrownBy(other.clock()::now).withMessageContaining("TimeSource");
        assertThatNullPointerException().isThrownBy(later::get).withMessageContaining("TimeSource");
        other.effect(later.outcome()::get).close();

        down.set(false);
        other.signal(0).set(1);
        assertThat(later.get()).isFalse();
    }
}

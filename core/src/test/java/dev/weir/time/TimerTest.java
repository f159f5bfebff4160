package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.TimeSource;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.subscriber.TestSubscriber;

/** A clock's one timer. After each test, the fixture checks that there never were two, and that closing left none. */
class TimerTest extends TimeFixture {
    @Test
    void aGraphThatUsesNoTimeNeverAsksForIt() {
        WritableSignal<Integer> number = timed.signal(0);
        Signal<Integer> first = number.freezeWhen(n -> n > 1);
        valuesOf(first);
        assertThat(timed.clock()).isNotNull();

        number.set(1);
        number.set(2);

        assertThat(first.get()).isEqualTo(2);
        assertThat(time.readings()).isZero();
        assertThat(time.timersEverSet()).isZero();
    }

    @Test
    void oneTimerServesAllDeadlines() {
        List<Integer> order = new ArrayList<>();
        for (int due : new int[] {5, 3, 8, 1, 9}) {
            Signal<Boolean> come = timed.clock().at(second(due));
            timed.effect(() -> {
                if (come.get()) {
                    assertThat(timed.clock().now()).isEqualTo(second(due));
                    order.add(due);
                }
            });
        }
        assertThat(time.timers()).containsExactly(second(1));

        time.runUntil(second(9));

        assertThat(order).containsExactly(1, 3, 5, 8, 9);
        assertThat(time.timers()).isEmpty();
    }

    @Test
    void whatNobodyWaitsForSetsNoTimer() {
        Signal<Instant> ticks = timed.clock().every(seconds(1));
        assertThat(ticks.get()).isEqualTo(START);
        assertThat(time.timers()).isEmpty();

        TestSubscriber<Instant> subscriber = subscribe(ticks, 1);
        time.runUntil(second(100));
        assertThat(time.timersEverSet()).isEqualTo(1);

        subscriber.request(1);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(START, second(100));
        subscriber.cancel();
        assertThat(time.timers()).isEmpty();
    }

    @Test
    void aDeadlineThatKeepsMovingLaterDoesNotMoveTheTimer() {
        WritableSignal<Integer> typed = timed.signal(0);
        List<Integer> seen = valuesOf(typed.debounce(seconds(10)));

        for (int i = 1; i <= 1_000; i++) {
            time.runUntil(START.plusMillis(i));
            typed.set(i);
        }
        time.runUntil(second(11));

        assertThat(seen).containsExactly(0, 1_000);
        assertThat(time.timersEverSet()).isEqualTo(2);
    }

    @Test
    void aTimerThatRingsEarlyIsSetAgain() {
        List<Boolean> seen = valuesOf(timed.clock().at(second(5)));

        time.ringEarly();

        assertThat(seen).containsExactly(false);
        assertThat(time.timers()).containsExactly(second(5));
    }

    @Test
    void aTimerThatIsOvertakenIsReplaced() {
        valuesOf(timed.clock().every(seconds(5)));

        time.jumpTo(second(6));
        timed.stabilize();

        assertThat(time.timers()).containsExactly(second(10));
    }

    @Test
    void aDistantDeadlineTakesSeveralTimersThatNoSchedulerOverflowsOn() {
        Instant distant = START.plus(Duration.ofDays(1_000));
        List<Boolean> seen = valuesOf(timed.clock().at(distant));
        valuesOf(timed.clock().at(Instant.MAX));

        time.runUntil(distant);

        assertThat(seen).containsExactly(false, true);
        assertThat(time.timers()).containsExactly(distant.plus(Duration.ofDays(365)));
    }

    @Test
    void aTimerNeverWaitsForABusyGraph() {
        List<Boolean> seen = valuesOf(timed.clock().at(second(5)));

        try (HeldTurn held = HeldTurn.of(timed)) {
            time.runUntil(second(5));
            assertThat(held.thread().isAlive()).isTrue();
            assertThat(seen).containsExactly(false);
        }

        assertThat(seen).containsExactly(false, true);
    }

    @Test
    void aSchedulerThatRefusesIsReportedOnceAndTimeGoesOn() {
        TimeSource refusing = new TimeSource() {
            @Override
            public Instant now() {
                return Instant.now();
            }

            @Override
            public Runnable schedule(Runnable task, Duration delay) {
                throw new RejectedExecutionException("shut down");
            }
        };
        SignalGraph other = graphs.create(builder -> builder.timeSource(refusing));

        List<Instant> ticks = valuesOf(other.clock().every(Duration.ofMillis(5)));

        Background.awaitUntil(() -> ticks.size() > 3);
        assertThat(graphs.takeError()).hasMessage("shut down");
    }

    @Test
    void aSubscriberThatBlocksHoldsUpNoLaterDeadline() {
        SignalGraph real = graphs.create();
        CountDownLatch later = new CountDownLatch(1);
        Signal<Instant> ticks = real.clock().every(Duration.ofMillis(5));
        Thread test = Thread.currentThread();
        AtomicBoolean blocked = new AtomicBoolean();
        real.effect(() -> {
            ticks.get();
            if (blocked.get()) {
                later.countDown();
            }
        });

        Flux.from(StreamSignals.toPublisher(ticks)).subscribe(tick -> {
            if (Thread.currentThread() != test) {
                blocked.set(true);
                Background.await(later);
            }
        });

        Background.await(later);
    }

    @Test
    void closingCancelsTheTimerForGood() {
        valuesOf(timed.clock().every(seconds(1)));
        timed.onCleanup(() -> timed.clock().after(seconds(1)).get());
        assertThat(time.timers()).hasSize(1);

        timed.close();
        assertThat(timed.clock().after(seconds(1)).get()).isFalse();

        assertThat(time.timers()).isEmpty();
    }

    @Test
    void threadsThatRaceLeaveOneTimerForTheEarliestDeadline() {
        List<Background<Void>> threads = IntStream.range(0, 4)
                .mapToObj(seed -> Background.run(() -> {
                    Random random = new Random(seed);
                    for (int i = 0; i < 500; i++) {
                        timed.effect(timed.clock().at(second(10 + random.nextInt(1_000)))::get)
                                .close();
                    }
                    valuesOf(timed.clock().at(second(1 + seed)));
                }))
                .toList();
        threads.forEach(Background::join);

        assertThat(time.timers()).containsExactly(second(1));
    }
}

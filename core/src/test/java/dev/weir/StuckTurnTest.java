package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.test.subscriber.TestSubscriber;

/** A turn that keeps other work waiting for too long is reported, once, with the stack of its thread. */
class StuckTurnTest extends GraphFixture {
    enum Waiting {
        WRITE,
        POST,
        ITEM,
        SUBSCRIPTION,
        REQUEST
    }

    static final Duration LIMIT = Duration.ofMillis(50);

    final SignalGraph impatient = graphs.create(builder -> builder.stuckAfter(LIMIT));
    final WritableSignal<Integer> number = impatient.signal(0);

    void awaitReports(int count) {
        Background.awaitUntil(() -> graphs.errors().size() >= count);
    }

    void assertReportsStayAt(int count) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(10))
                .during(LIMIT.multipliedBy(4))
                .untilAsserted(() -> assertThat(graphs.errors()).hasSize(count));
    }

    @ParameterizedTest
    @EnumSource
    void isReportedOnceWithTheStackOfItsThread(Waiting waiting) {
        Sinks.Many<Integer> items = Sinks.many().unicast().onBackpressureBuffer();
        StreamSignals.toSignal(impatient, items.asFlux());
        TestSubscriber<Integer> paused = subscribe(number, 0);
        Background<Void> caller;

        try (HeldTurn held = HeldTurn.of(impatient)) {
            caller = Background.run(() -> {
                switch (waiting) {
                    case WRITE -> number.set(1);
                    case POST -> impatient.post(() -> number.set(1));
                    case ITEM -> items.tryEmitNext(1).orThrow();
                    case SUBSCRIPTION -> subscribe(number);
                    case REQUEST -> paused.request(1);
                }
            });
            awaitReports(1);
            impatient.post(() -> {});
            assertReportsStayAt(1);

            assertThat(graphs.takeError())
                    .hasMessageContaining(held.thread().getName())
                    .hasStackTraceContaining(HeldTurn.class.getName());
        }

        caller.join();
    }

    @Test
    void eachStuckTurnIsReportedAndItsWorkIsStillDone() {
        for (int turn = 1; turn <= 2; turn++) {
            try (HeldTurn held = HeldTurn.of(impatient)) {
                impatient.post(() -> number.update(x -> x + 1));
                awaitReports(turn);
                held.release();
            }
            assertThat(number.get()).isEqualTo(turn);
        }

        assertThat(graphs.takeErrors()).hasSize(2);
    }

    @Test
    void longTurnThatKeepsNothingWaitingIsNotReported() {
        try (HeldTurn held = HeldTurn.of(impatient)) {
            assertReportsStayAt(0);
            held.release();
        }
    }

    @Test
    void turnThatEndsInTimeIsNotReportedLater() {
        SignalGraph patient = graphs.create(builder -> builder.stuckAfter(Duration.ofDays(1)));
        try (HeldTurn held = HeldTurn.of(patient)) {
            patient.post(() -> log.add("posted"));
            assertReportsStayAt(0);
            held.release();
        }

        assertThat(log).containsExactly("posted");
    }

    @Test
    void effectThatWaitsForItsOwnSubscriptionIsReported() {
        CountDownLatch answered = new CountDownLatch(1);
        Background<Void> caller = Background.run(() -> impatient.effect(() -> {
            Flux.from(StreamSignals.toPublisher(number)).subscribe(value -> answered.countDown());
            waitInsideTheEffect(answered);
        }));

        awaitReports(1);
        answered.countDown();
        caller.join();

        assertThat(graphs.takeError()).hasStackTraceContaining("waitInsideTheEffect");
    }

    static void waitInsideTheEffect(CountDownLatch latch) {
        Background.await(latch);
    }

    @Test
    void limitMustBePositive() {
        SignalGraph.Builder builder = SignalGraph.builder();

        assertThatIllegalArgumentException().isThrownBy(() -> builder.stuckAfter(Duration.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.stuckAfter(Duration.ofSeconds(-1)));
        assertThatNullPointerException().isThrownBy(() -> builder.stuckAfter(null));
    }
}

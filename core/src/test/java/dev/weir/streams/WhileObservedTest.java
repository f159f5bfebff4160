package dev.weir.streams;

import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Effect;
import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** A stream signal that is subscribed only while something observes it. */
class WhileObservedTest extends StreamTestBase {
    private static final Duration GRACE = Duration.ofMillis(100);

    private final Emitter<Integer> upstream = emitter();

    private StreamSignal<Integer> lazy() {
        return source(upstream).whileObserved().into(graph);
    }

    private StreamSignal<Integer> lazyWithGrace() {
        return bridge.source(upstream).whileObserved(GRACE).into(graph);
    }

    @Test
    void readsDoNotSubscribe() {
        StreamSignal<Integer> signal = lazy();

        assertPending(signal);
        assertThat(signal.orElse(0).get()).isZero();

        assertThat(upstream.subscriptions()).isZero();
        assertThat(signal.status().get()).isEqualTo(Status.IDLE);
    }

    @Test
    void anEffectKeepsItSubscribed() {
        Effect effect = graph.effect(lazy().map(n -> n + 1)::get);
        assertThat(upstream.live()).isOne();

        effect.close();

        assertThat(upstream.live()).isZero();
    }

    @Test
    void anObservationKeepsItSubscribed() {
        Observation<Integer> observation = graph.observe(lazy());
        upstream.emit(1);
        assertThat(observation.value()).isOne();

        observation.close();

        assertThat(upstream.live()).isZero();
    }

    @Test
    void aSubscriberKeepsItSubscribedAlsoWhileItHasNoMoreDemand() {
        Probe<Integer> probe = subscribe(toPublisher(lazy().map(n -> n + 1)), 1);
        upstream.emit(1);
        upstream.emit(2);
        assertThat(upstream.live()).isOne();

        probe.request(1).cancel();

        probe.assertLive(2, 3);
        assertThat(upstream.subscriptions()).isOne();
        assertThat(upstream.live()).isZero();
    }

    @Test
    void theFirstObserverSubscribesAndTheLastOneCancels() {
        StreamSignal<Integer> signal = lazy();
        Effect first = graph.effect(signal::get);
        Probe<Integer> second = eager(toPublisher(signal));

        first.close();
        assertThat(upstream.live()).isOne();
        second.cancel();

        assertThat(upstream.subscriptions()).isOne();
        assertThat(upstream.newest().cancels()).isOne();
    }

    @Test
    void followsTheBranchThatIsRead() {
        StreamSignal<Integer> signal = lazy();
        WritableSignal<Boolean> wanted = graph.signal(false);
        eager(watch(graph, () -> wanted.get() ? signal.get() : -1));
        assertThat(upstream.subscriptions()).isZero();

        wanted.set(true);
        assertThat(upstream.live()).isOne();

        wanted.set(false);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void anObserverThatIsReplacedWithinATurnKeepsTheSubscription() {
        StreamSignal<Integer> signal = lazy();
        WritableSignal<Integer> round = graph.signal(0);
        graph.effect(() -> {
            round.get();
            graph.effect(signal::get);
        });

        round.set(1);

        assertThat(upstream.subscriptions()).isOne();
        assertThat(upstream.live()).isOne();
    }

    @Test
    void aBranchThatIsTakenOnlyInAnUndoneTransactionDoesNotSubscribe() {
        StreamSignal<Integer> signal = lazy();
        WritableSignal<Boolean> wanted = graph.signal(false);
        Signal<Integer> chosen =
                graph.computed(() -> wanted.get() ? signal.orElse(0).get() : -1);
        eager(toPublisher(chosen));

        undone(() -> {
            wanted.set(true);
            chosen.get();
        });

        assertThat(upstream.subscriptions()).isZero();
    }

    @Test
    void aBranchThatIsLeftOnlyInAnUndoneTransactionStaysSubscribed() {
        StreamSignal<Integer> signal = lazy();
        WritableSignal<Boolean> wanted = graph.signal(true);
        Signal<Integer> chosen = graph.computed(() -> wanted.get() ? signal.get() : -1);
        Probe<Integer> probe = eager(toPublisher(chosen));

        undone(() -> {
            wanted.set(false);
            chosen.get();
        });
        upstream.emit(1);

        assertThat(upstream.subscriptions()).isOne();
        probe.assertLive(1);
    }

    @Test
    void keepsItsLastValueWhileUnobserved() {
        StreamSignal<Integer> signal = lazy();
        Probe<Integer> first = eager(toPublisher(signal));
        upstream.emit(1);
        first.cancel();
        assertThat(signal.get()).isOne();

        Probe<Integer> second = eager(toPublisher(signal));
        upstream.emit(2);

        second.assertLive(1, 2);
        assertThat(upstream.subscriptions()).isEqualTo(2);
    }

    @Test
    void ignoresWhatACancelledSubscriptionStillSends() {
        StreamSignal<Integer> signal = lazy();
        eager(toPublisher(signal)).cancel();
        Probe<Integer> probe = eager(toPublisher(signal));

        upstream.connection(1).emit(2);
        upstream.connection(0).emit(1);
        upstream.connection(0).complete();

        probe.assertLive(2);
        assertThat(signal.status().get()).isEqualTo(Status.ACTIVE);
    }

    @Test
    void cancelsASubscriptionThatIsAcknowledgedAfterItsObserverLeft() {
        upstream.slowToAcknowledge();
        StreamSignal<Integer> signal = lazy();
        eager(toPublisher(signal)).cancel();
        eager(toPublisher(signal));

        upstream.connection(1).acknowledge();
        upstream.connection(0).acknowledge();

        assertThat(upstream.connection(0).cancels()).isOne();
        assertThat(upstream.connection(1).cancels()).isZero();
    }

    @Test
    void forgetsAnUpstreamFailureOnceUnobserved() {
        StreamSignal<Integer> signal = lazy();
        Probe<Integer> probe = eager(toPublisher(signal));
        upstream.emit(1);

        upstream.fail(boom);

        probe.assertFailed(boom, 1);
        assertThat(signal.get()).isOne();
    }

    @Test
    void goesBackToPendingIfItFailedBeforeItsFirstItem() {
        StreamSignal<Integer> signal = lazy();
        eager(toPublisher(signal));

        upstream.fail(boom);

        assertPending(signal);
    }

    @Test
    void keepsAnUpstreamFailureWhileItIsStillObserved() {
        StreamSignal<Integer> signal = lazy();
        graph.effect(signal.outcome()::get);

        upstream.fail(boom);

        assertThat(failureOf(signal)).isSameAs(boom);
        assertThat(upstream.subscriptions()).isOne();
    }

    @Test
    void keepsALocalWriteThatFollowedTheFailure() {
        StreamSignal<Integer> signal = lazy();
        Effect effect = graph.effect(signal.outcome()::get);
        upstream.emit(1);
        upstream.fail(boom);
        signal.set(2);

        effect.close();

        assertThat(signal.get()).isEqualTo(2);
    }

    @Test
    void aRetryReconnects() {
        Probe<Integer> probe =
                eager(Flux.from(toPublisher(lazy().map(n -> n * 10))).retry(2).hide());

        upstream.fail(boom);
        upstream.emit(1);

        assertThat(upstream.subscriptions()).isEqualTo(2);
        probe.assertLive(10);
    }

    @Test
    void aRetryByEachOfTwoSubscribersReconnectsOnce() {
        Flux<Integer> retrying = Flux.from(toPublisher(lazy())).retry(1);
        Probe<Integer> first = eager(retrying);
        Probe<Integer> second = eager(retrying);

        upstream.fail(boom);
        upstream.emit(1);

        assertThat(upstream.subscriptions()).isEqualTo(2);
        first.assertLive(1);
        second.assertLive(1);
    }

    @Test
    void aRetryReconnectsAlsoBesideAPausedSubscriber() {
        StreamSignal<Integer> signal = lazy();
        Probe<Integer> retrying = eager(Flux.from(toPublisher(signal)).retry(1));
        Probe<Integer> slow = subscribe(toPublisher(signal), 1);
        upstream.emit(1);

        upstream.fail(boom);
        upstream.emit(2);

        slow.assertFailed(boom, 1);
        assertThat(retrying.last()).isEqualTo(2);
    }

    @Test
    void manySynchronousFailuresAreRetriedOnAConstantStack() {
        AtomicInteger attempts = new AtomicInteger();
        Flux<Integer> flaky = Flux.defer(() -> attempts.incrementAndGet() < 3_000 ? Flux.error(boom) : Flux.just(1));

        Probe<Integer> probe =
                eager(Flux.from(toPublisher(source(flaky).whileObserved().into(graph)))
                        .retry(5_000));

        eventually(() -> probe.assertLive(1));
        assertThat(attempts).hasValue(3_000);
    }

    @Test
    void aCompletedStreamIsSubscribedAgainByTheNextFirstObserver() {
        StreamSignal<Integer> signal = lazy();
        Probe<Integer> first = eager(toPublisher(signal));
        upstream.emit(1);
        upstream.complete();
        assertThat(upstream.subscriptions()).isOne();
        first.cancel();

        eager(toPublisher(signal));

        assertThat(upstream.subscriptions()).isEqualTo(2);
    }

    @Test
    void aStreamThatFrozeItsSignalIsNotSubscribedAgain() {
        StreamSignal<Integer> signal =
                source(upstream).whileObserved().freezeOnComplete().into(graph);
        eager(toPublisher(signal));
        upstream.emit(1);
        upstream.complete();

        eager(toPublisher(signal)).assertCompleted(1);

        assertThat(upstream.subscriptions()).isOne();
    }

    @Test
    void aClosedSignalIsNotSubscribedAgain() {
        StreamSignal<Integer> signal = lazy();
        signal.close();

        eager(toPublisher(signal));

        assertThat(upstream.subscriptions()).isZero();
    }

    @Test
    void statusFollowsTheSubscriptionAndDoesNotItselfSubscribe() {
        StreamSignal<Integer> signal = lazy();
        Probe<Status> statuses = eager(toPublisher(signal.status()));
        assertThat(upstream.subscriptions()).isZero();

        graph.effect(signal::get).close();
        signal.close();

        statuses.assertValues(Status.IDLE, Status.ACTIVE, Status.IDLE, Status.CLOSED);
    }

    @Test
    void takeStopsAnEndlessSynchronousSource() {
        StreamSignal<Integer> signal =
                source(Flux.range(0, Integer.MAX_VALUE)).whileObserved().into(graph);
        Probe<Integer> probe = probe(Long.MAX_VALUE);

        Background.run(() -> probe.subscribeTo(Flux.from(toPublisher(signal)).take(3)))
                .join();

        probe.assertCompleted(0, 1, 2);
    }

    @Test
    void takeStopsASynchronousSourceBehindManyBridges() {
        AtomicInteger emitted = new AtomicInteger();
        Publisher<Integer> publisher = Flux.range(1, 5_000).doOnNext(emitted::set);
        for (int i = 0; i < 30; i++) {
            publisher = toPublisher(source(publisher).whileObserved().into(graph));
        }

        Probe<Integer> probe = eager(Flux.from(publisher).take(3));

        eventually(() -> assertThat(probe.hasEnded()).isTrue());
        assertThat(emitted).hasValueLessThan(5_000);
    }

    @Test
    void cancelsWhenTheGraceIsOver() {
        graph.effect(lazyWithGrace()::get).close();

        library.advanceMillis(99);
        assertThat(upstream.live()).isOne();

        library.advanceMillis(1);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void takesItemsDuringTheGrace() {
        StreamSignal<Integer> signal = lazyWithGrace();
        graph.effect(signal::get).close();

        upstream.emit(1);

        assertThat(signal.get()).isOne();
    }

    @Test
    void anObserverThatComesWithinTheGraceKeepsTheSubscription() {
        StreamSignal<Integer> signal = lazyWithGrace();
        graph.effect(signal::get).close();
        library.advanceMillis(99);

        graph.effect(signal::get);
        assertThat(library.pendingTimers()).isZero();
        library.advanceMillis(1_000);

        assertThat(upstream.subscriptions()).isOne();
        assertThat(upstream.live()).isOne();
    }

    @Test
    void theGraceCountsFromTheLastDeparture() {
        StreamSignal<Integer> signal = lazyWithGrace();
        graph.effect(signal::get).close();
        library.advanceMillis(60);
        graph.effect(signal::get).close();

        library.advanceMillis(99);
        assertThat(upstream.live()).isOne();

        library.advanceMillis(1);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void aGraceThatEndsWhileAnObserverIsArrivingDoesNotLeaveItUnsubscribed() {
        StreamSignal<Integer> signal = lazyWithGrace();
        graph.effect(signal::get).close();

        graph.batch(() -> {
            library.advanceMillis(100);
            graph.effect(signal::get);
        });

        assertThat(upstream.live()).isOne();
    }

    @Test
    void aRetryDoesNotWaitForTheGrace() {
        Probe<Integer> probe = eager(Flux.from(toPublisher(lazyWithGrace())).retry(1));

        upstream.fail(boom);
        upstream.emit(1);

        assertThat(upstream.subscriptions()).isEqualTo(2);
        probe.assertLive(1);
    }

    @Test
    void aFailureDuringTheGraceIsReportedAndNotHandedToTheNextObserver() {
        StreamSignal<Integer> signal = lazyWithGrace();
        Effect effect = graph.effect(signal::get);
        upstream.emit(1);
        effect.close();
        upstream.fail(boom);

        Probe<Integer> probe = eager(toPublisher(signal));

        probe.assertLive(1);
        assertThat(upstream.live()).isOne();
        assertThat(library.takeUndelivered()).containsExactly(boom);
    }

    @Test
    void closeDuringTheGraceCancelsUpstreamAndTheTimer() {
        StreamSignal<Integer> signal = lazyWithGrace();
        graph.effect(signal::get).close();

        signal.close();

        assertThat(upstream.live()).isZero();
        assertThat(library.pendingTimers()).isZero();
    }

    @Test
    void coreTimesTheGraceItself() {
        StreamSignal<Integer> signal =
                source(upstream).whileObserved(Duration.ofMillis(1)).into(graph);

        graph.effect(signal::get).close();

        eventually(() -> assertThat(upstream.newest().cancels()).isOne());
    }

    @Test
    void aGraceTooLongForNanosecondsMeansForGood() {
        StreamSignal<Integer> signal =
                source(upstream).whileObserved(ChronoUnit.FOREVER.getDuration()).into(graph);

        graph.effect(signal::get).close();

        assertThat(upstream.live()).isOne();
    }
}

package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.watch;
import static dev.weir.testing.Throwables.sneakyThrow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Equality;
import dev.weir.LateSignal;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Fault;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;

/** How failed, null and frozen signals end their subscriptions. */
class PublisherEndingTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final AtomicInteger runs = new AtomicInteger();

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(8), dropOldest(8));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aFailureEndsTheSubscriptionAndANewOneWorksAfterRecovery(Delivery delivery) {
        Publisher<Integer> publisher = toPublisher(signal.map(n -> n + 1), delivery);
        Probe<Integer> before = eager(publisher);

        signal.fail(boom);
        Probe<Integer> during = eager(publisher);
        signal.set(5);

        before.assertFailed(boom, 1);
        during.assertFailed(boom);
        eager(publisher).assertLive(6);
    }

    @ParameterizedTest
    @EnumSource
    void theErrorIsTheOriginalWhateverItsKindAndHoweverFarItSpread(Fault fault) {
        Throwable thrown = fault.create();
        Signal<Integer> failing = graph.computed(() -> {
            throw sneakyThrow(thrown);
        });

        eager(toPublisher(failing.map(n -> n + 1).map(n -> n + 1))).assertFailed(thrown);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aFailureDoesNotWaitForDemand(Delivery delivery) {
        Probe<Integer> served = subscribe(toPublisher(signal, delivery), 1);

        signal.fail(boom);

        served.assertFailed(boom, 0);
        paused(toPublisher(signal, delivery)).assertFailed(boom);
    }

    @Test
    void anEndingThatOnlyAFunctionCouldFindWaitsForDemand() {
        Probe<Integer> probe = subscribe(toPublisher(counted(signal, runs)), 1);

        signal.fail(boom);
        probe.assertLive(0);
        assertThat(runs).hasValue(1);

        probe.request(1).assertFailed(boom, 0);
    }

    @Test
    void aFailureThatAnotherSubscriberFoundDoesNotWaitForDemand() {
        Publisher<Integer> publisher = toPublisher(signal.map(n -> n + 1));
        Probe<Integer> before = subscribe(publisher, 1);
        eager(publisher);
        Probe<Integer> after = subscribe(publisher, 1);

        signal.fail(boom);

        before.assertFailed(boom, 1);
        after.assertFailed(boom, 1);
    }

    @Test
    void aFailureThatAReaderFindsLaterDoesNotWaitForDemand() {
        Signal<Integer> derived = counted(signal, runs);
        Probe<Integer> probe = subscribe(toPublisher(derived), 1);
        signal.fail(boom);

        assertThatThrownBy(derived::get).isSameAs(boom);

        probe.assertFailed(boom, 0);
    }

    @Test
    void aFailureThatAnotherSubscriberFindsAfterManyMissedValuesDoesNotWaitForDemand() {
        Publisher<Integer> publisher = toPublisher(counted(signal, runs));
        Probe<Integer> sated = subscribe(publisher, 1);
        eager(publisher);
        signal.set(1);
        signal.set(2);

        signal.fail(boom);

        sated.assertFailed(boom, 0);
    }

    @Test
    void aFailureThatIsAlreadyCachedDoesNotWaitForDemand() {
        Signal<Integer> derived = signal.map(n -> n + 1);
        signal.fail(boom);
        assertThat(failureOf(derived)).isSameAs(boom);

        paused(toPublisher(derived)).assertFailed(boom);
    }

    @Test
    void aFailureAfterAValueThatWasNotAskedForDoesNotWaitForDemand() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);
        signal.set(1);

        signal.fail(boom);

        probe.assertFailed(boom, 0);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aFailureThatPassesWithinItsTurnEndsNothing(Delivery delivery) {
        Probe<Integer> probe = eager(toPublisher(signal, delivery));

        undone(() -> signal.fail(boom));
        graph.batch(() -> {
            signal.fail(boom);
            signal.set(1);
        });

        probe.assertLive(0, 1);
    }

    @Test
    void outcomeCarriesAFailureWithoutEnding() {
        Probe<Outcome<Integer>> probe = eager(toPublisher(signal.outcome()));

        signal.fail(boom);
        signal.set(0);

        probe.assertLive(new Outcome.Ready<>(0), new Outcome.Failed<>(boom), new Outcome.Ready<>(0));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aNullEndsItWithAnErrorThatNamesTheSignal(Delivery delivery) {
        Probe<Integer> probe = eager(toPublisher(signal.named("price"), delivery));

        signal.set(null);

        probe.assertValues(0);
        assertThat(probe.error()).isInstanceOf(NullPointerException.class).hasMessageContaining("price");
        assertThat(signal.get()).isNull();
    }

    @Test
    void aNullThatPassedWhileThereWasNoDemandIsNeverSeen() {
        Probe<Integer> probe = subscribe(toPublisher(signal.map(n -> n == 1 ? null : n)), 1);
        signal.set(1);
        signal.set(2);

        probe.request(1).assertLive(0, 2);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aFrozenSignalCompletesAfterItsLastValue(Delivery delivery) {
        Probe<Integer> probe = eager(toPublisher(signal, delivery));

        graph.batch(() -> {
            signal.set(1);
            signal.freeze();
        });

        probe.assertCompleted(0, 1);
        subscribe(toPublisher(signal, delivery), 1).assertCompleted(1);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void completionDoesNotWaitForDemand(Delivery delivery) {
        Probe<Integer> probe = subscribe(toPublisher(signal, delivery), 1);

        signal.freeze();

        probe.assertCompleted(0);
    }

    @Test
    void aLastValueThatHasNotBeenSentWaitsForDemand() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);
        signal.set(1);
        signal.freeze();
        probe.assertLive(0);

        probe.request(1).assertCompleted(0, 1);
    }

    @Test
    void aSignalThatFreezesOnTheValueLastSentCompletesWithoutDemand() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);
        signal.set(1);
        signal.set(0);

        signal.freeze();

        probe.assertCompleted(0);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aSignalFrozenWhilePendingCompletesEmptyWithoutDemand(Delivery delivery) {
        WritableSignal<Integer> never = graph.pendingSignal();
        Probe<Integer> direct = paused(toPublisher(never, delivery));
        Probe<Integer> derived = eager(toPublisher(never.map(n -> n + 1), delivery));

        never.freeze();

        direct.assertCompleted();
        derived.assertCompleted();
    }

    @Test
    void aSignalFrozenWhileFailedEndsWithItsError() {
        signal.fail(boom);
        signal.freeze();

        paused(toPublisher(signal)).assertFailed(boom);
    }

    @Test
    void aConstantIsOneValue() {
        subscribe(toPublisher(graph.constant(7)), 1).assertCompleted(7);
        subscribe(toPublisher(graph.constant(7).map(n -> n + 1)), 1).assertCompleted(8);
    }

    @Test
    void aWatchThatReadsNothingIsOneValue() {
        subscribe(watch(graph, () -> 7), 1).assertCompleted(7);
    }

    @Test
    void aDerivedSignalCompletesWhenAllItsDependenciesAreFrozen() {
        WritableSignal<Integer> other = graph.signal(10);
        Probe<Integer> probe =
                eager(toPublisher(signal.combine(other, Integer::sum).map(n -> n * 2)));

        signal.freeze();
        other.set(20);
        probe.assertLive(20, 40);

        other.freeze();
        probe.assertCompleted(20, 40);
    }

    @Test
    void aDerivedSignalCompletesWithoutDemandWhenNoFunctionHasToRun() {
        Probe<Integer> probe = subscribe(toPublisher(counted(signal.map(n -> n + 1), runs)), 1);

        signal.freeze();

        probe.assertCompleted(1);
        assertThat(runs).hasValue(1);
    }

    @Test
    void aDerivedSignalWhoseInputChangedAndFrozeIsNotComputedWithoutDemand() {
        Probe<Integer> probe = subscribe(toPublisher(counted(signal, runs)), 1);
        signal.set(1);
        signal.freeze();
        assertThat(runs).hasValue(1);

        probe.request(1).assertCompleted(0, 1);
    }

    @Test
    void aDerivedSignalCompletesOnceItReadsOnlyFrozenSignals() {
        WritableSignal<Boolean> live = graph.signal(true);
        Probe<Integer> probe = eager(watch(graph, () -> live.get() ? signal.get() : -1));

        live.set(false);
        live.freeze();

        probe.assertCompleted(0, -1);
    }

    @Test
    void everyKindOfDerivedSignalPassesAFreezeOn() {
        LateSignal<Integer> late = graph.late();
        late.bindTo(signal);
        List<Probe<?>> probes = Stream.<Signal<?>>of(
                        signal.asReadonly(),
                        signal.outcome(),
                        signal.orElse(1),
                        signal.keepLast(),
                        signal.cutoff(Equality.natural()),
                        signal.bind(graph::constant),
                        graph.fold(List.of(signal), 0, Integer::sum, (sum, n) -> sum - n),
                        late)
                .<Probe<?>>map(derived -> eager(toPublisher(derived)))
                .toList();

        signal.freeze();

        assertThat(probes).extracting(Probe::hasEnded).containsOnly(true);
        assertThat(probes).extracting(Probe::error).containsOnlyNulls();
    }

    @Test
    void aLinkedSignalStaysOpenWhenItsResetIsFrozen() {
        WritableSignal<Integer> linked = graph.linked(signal::get);
        Probe<Integer> probe = eager(toPublisher(linked));

        signal.freeze();
        linked.set(5);

        probe.assertLive(0, 5);
    }

    @Test
    void aLateSignalIsNotOverBeforeItIsBound() {
        LateSignal<Integer> late = graph.late();
        Probe<Integer> probe = eager(toPublisher(late));

        late.bindTo(signal);

        probe.assertLive(0);
    }

    @Test
    void anUndoneFreezeCompletesNothing() {
        Signal<Integer> derived = signal.map(n -> n + 1);
        Probe<Integer> probe = eager(toPublisher(derived));

        undone(() -> {
            signal.freeze();
            derived.get();
        });
        signal.set(1);

        probe.assertLive(1, 2);
    }

    @Test
    void aCycleEndsTheSubscriptionWithItsPath() {
        LateSignal<Integer> back = graph.late();
        Signal<Integer> loop =
                graph.computed(() -> signal.get() == 0 ? 0 : back.get()).named("loop");
        back.bindTo(loop);
        Probe<Integer> probe = eager(toPublisher(loop));

        signal.set(1);

        assertThat(probe.error()).isInstanceOf(IllegalStateException.class).hasMessageContainingAll("loop", "->");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1, Long.MIN_VALUE})
    void anIllegalRequestEndsTheSubscriptionAndReleasesItsSignal(long n) {
        Emitter<Integer> upstream = emitter();
        Probe<Integer> probe =
                eager(toPublisher(source(upstream).whileObserved().into(graph)));

        probe.request(n);

        assertThat(probe.error()).isInstanceOf(IllegalArgumentException.class).hasMessageContaining("" + n);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void anIllegalRequestFromOnNextFailsAfterThatCallHasReturned() {
        Probe<Integer> probe = paused(toPublisher(signal));

        probe.afterNext(n -> probe.request(0)).request(1);

        assertThat(probe.error()).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void anIllegalRequestAfterTheEndDoesNothing() {
        Probe<Integer> cancelled = eager(toPublisher(signal));
        cancelled.cancel();
        Probe<Integer> completed = eager(toPublisher(graph.constant(1)));

        cancelled.request(0).assertLive(0);
        completed.request(0).assertCompleted(1);
    }
}

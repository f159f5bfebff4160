package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.test.subscriber.TestSubscriber;

/** Signals that will never change again. A subscriber's completion is how a test sees that one is frozen. */
class FreezeTest extends GraphFixture {
    final WritableSignal<Integer> a = graph.signal(1).named("rate");
    final WritableSignal<Integer> b = graph.signal(10);

    static boolean isFrozen(Signal<?> signal) {
        TestSubscriber<?> subscriber = subscribe(signal);
        boolean completed = subscriber.isTerminatedComplete();
        subscriber.cancel();
        return completed;
    }

    @Test
    void frozenSignalKeepsItsValueAndRefusesWrites() {
        a.freeze();

        assertThat(List.<ThrowingCallable>of(
                        () -> a.set(2),
                        () -> a.update(x -> counted(2)),
                        () -> a.mutate(x -> runs.incrementAndGet()),
                        () -> a.fail(boom)))
                .allSatisfy(write ->
                        assertThatIllegalStateException().isThrownBy(write).withMessageContainingAll("rate", "frozen"));
        assertThat(a.get()).isEqualTo(1);
        assertThat(runs).hasValue(0);
    }

    @Test
    void freezingIsNoChangeAndMayBeRepeated() {
        List<Integer> seen = valuesOf(a.map(x -> counted(x)));

        a.freeze();
        a.freeze();

        assertThat(seen).containsExactly(1);
        assertThat(runs).hasValue(1);
    }

    @Test
    void writeJustBeforeFreezingStillArrives() {
        Signal<Integer> unobserved = a.map(x -> x * 3);
        assertThat(unobserved.get()).isEqualTo(3);
        TestSubscriber<Integer> subscriber = subscribe(a.map(x -> x * 2));

        graph.batch(() -> {
            a.set(2);
            a.freeze();
        });

        assertThat(subscriber.getReceivedOnNext()).containsExactly(2, 4);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
        assertThat(unobserved.get()).isEqualTo(6);
    }

    @Test
    void derivedSignalFreezesWithItsLastDependency() {
        TestSubscriber<Integer> subscriber =
                subscribe(a.combine(b, Integer::sum).map(x -> x));

        a.freeze();
        b.set(20);
        assertThat(subscriber.isTerminated()).isFalse();
        b.freeze();

        assertThat(subscriber.getReceivedOnNext()).containsExactly(11, 21);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void constantsAndWhatReadsNothingElseAreFrozen() {
        assertThat(isFrozen(graph.constant(1))).isTrue();
        assertThat(isFrozen(graph.constant(1).map(x -> x))).isTrue();
        assertThat(isFrozen(graph.computed(() -> 1))).isTrue();
        assertThat(isFrozen(a)).isFalse();
    }

    @Test
    void onlyTheBranchThatIsReadCounts() {
        WritableSignal<Boolean> useA = graph.signal(true);
        Signal<Integer> picked = graph.computed(() -> useA.get() ? a.get() : b.get());
        a.freeze();
        assertThat(isFrozen(picked)).isFalse();

        useA.freeze();

        assertThat(isFrozen(picked)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void freezingPassesThroughEveryKindOfDerivedSignal(boolean subscribeFirst) {
        LateSignal<Integer> late = graph.late();
        late.bindTo(a);
        Map<String, Signal<?>> derived = Map.of(
                "asReadonly", a.asReadonly(),
                "outcome", a.outcome(),
                "orElse", a.orElse(0),
                "keepLast", a.keepLast(),
                "cutoff", a.cutoff(Equality.natural()).map(x -> x),
                "bind", a.bind(x -> b.map(y -> x + y)),
                "fold", graph.fold(List.of(a, b), 0, Integer::sum, (sum, x) -> sum - x),
                "late", late);
        Map<String, TestSubscriber<?>> subscribers = new HashMap<>();
        if (subscribeFirst) {
            derived.forEach((kind, signal) -> subscribers.put(kind, subscribe(signal)));
        }

        a.freeze();
        b.freeze();

        derived.forEach((kind, signal) -> assertThat(
                        subscribeFirst ? subscribers.get(kind).isTerminatedComplete() : isFrozen(signal))
                .as(kind)
                .isTrue());
    }

    @Test
    void signalsThatCanStillBeChangedByHandDoNotFreezeWithTheirInputs() {
        a.freeze();
        ExpertNode<Integer> expert = graph.expert(() -> 1);
        expert.addDependency(a, x -> {});

        assertThat(isFrozen(graph.linked(a::get))).isFalse();
        assertThat(isFrozen(expert)).isFalse();
        assertThat(isFrozen(graph.late())).isFalse();
        assertThat(isFrozen(a.bind(x -> b))).isFalse();
    }

    @Test
    void pendingAndFailedSignalsFreezeAsTheyAre() {
        WritableSignal<Integer> waiting = graph.pendingSignal();
        a.fail(boom);

        waiting.freeze();
        a.freeze();

        assertThatIllegalStateException().isThrownBy(() -> waiting.set(1));
        assertThat(waiting.outcome().get()).isEqualTo(pending());
        assertThat(isFrozen(waiting.map(x -> x))).isTrue();
        assertThat(a.outcome().get()).isEqualTo(failed(boom));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void undoneFreezeLeavesReadersAlive(boolean observed) {
        Signal<Integer> doubled = a.map(x -> x * 2);
        Signal<Integer> firstReadInside = doubled.map(x -> x + 1);
        observeIf(observed, doubled);

        undone(() -> {
            a.freeze();
            assertThat(firstReadInside.get()).isEqualTo(3);
        });
        assertThat(isFrozen(firstReadInside)).isFalse();
        a.set(2);

        assertThat(firstReadInside.get()).isEqualTo(5);
    }

    @Test
    void freezingReachesAPausedSubscriberBehindACutoff() {
        WritableSignal<Integer> number = graph.signal(1);
        TestSubscriber<Integer> paused =
                subscribe(number.cutoff(Equality.natural()).map(x -> x / 10).map(x -> x), 1);
        Signal<Integer> other = number.cutoff(Equality.natural());
        TestSubscriber<Integer> direct = subscribe(other, 1);

        number.freeze();

        assertThat(paused.isTerminatedComplete()).isTrue();
        assertThat(direct.isTerminatedComplete()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"false, 3", "true, 2"})
    void freezingCompletesADistantSubscriberThatHasTheLastValueAndNoDemand(boolean throughACutoff, int last) {
        WritableSignal<Integer> number = graph.signal(1);
        Signal<Integer> between = throughACutoff ? number.cutoff(Equality.natural()) : number.map(x -> x + 1);
        Signal<Integer> distant = between.map(x -> x + 1);
        TestSubscriber<Integer> subscriber = subscribe(distant, 1);
        number.set(2);
        number.set(1);
        distant.get();

        number.freeze();

        assertThat(subscriber.getReceivedOnNext()).containsExactly(last);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void anUpdateWhoseFunctionFreezesTheSignalIsRefused() {
        WritableSignal<Integer> number = graph.signal(1);

        assertThatIllegalStateException()
                .isThrownBy(() -> number.update(x -> {
                    number.freeze();
                    return x + 1;
                }))
                .withMessageContaining("frozen");

        assertThat(number.get()).isOne();
    }
}

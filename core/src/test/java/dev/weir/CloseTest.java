package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import dev.weir.testing.ManualExecutor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import reactor.test.publisher.TestPublisher;
import reactor.test.subscriber.TestSubscriber;

/** Closing a graph. */
class CloseTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(1);

    @Test
    void closesEffectsCancelsUpstreamsAndCompletesPublishers() {
        TestPublisher<Integer> upstream = TestPublisher.create();
        StreamSignals.toSignal(graph, upstream);
        graph.effect(() -> logOnCleanup("cleaned"));
        TestSubscriber<Integer> eager = subscribe(number);
        TestSubscriber<Integer> paused = subscribe(number, 0);
        assertThat(graph.isClosed()).isFalse();

        graph.close();
        graph.close();

        assertThat(graph.isClosed()).isTrue();
        assertThat(log).containsExactly("cleaned");
        upstream.assertCancelled();
        assertThat(eager.isTerminatedComplete()).isTrue();
        assertThat(paused.isTerminatedComplete()).isTrue();
    }

    @Test
    void readsStillWorkAndAreFresh() {
        Signal<Integer> stale = number.map(x -> x * 2);
        assertThat(stale.get()).isEqualTo(2);
        Signal<Integer> bound = number.bind(x -> number.map(y -> x + y));
        Signal<Integer> cut = number.cutoff(Equality.natural());
        keepObserved(bound);
        keepObserved(cut);
        Observation<Integer> observation = graph.observe(number);
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        number.set(2);

        graph.close();

        assertThat(List.of(number.get(), stale.get(), bound.get(), cut.get(), observation.value()))
                .containsExactly(2, 4, 4, 2, 2);
        assertThat(graph.<Integer>read(() -> number.map(x -> x * 10).get())).isEqualTo(20);
        assertThat(number.bind(x -> number.map(y -> x * y)).get()).isEqualTo(4);
        assertThat(map.mapValues((key, x) -> x + 1).at("a").get()).contains(2);
    }

    @Test
    void writesAndNewConsumersAreRefused() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        LateSignal<Integer> late = graph.late();
        WritableSignal<Integer> linked = graph.linked(number::get);
        Map<String, ThrowingCallable> calls = new LinkedHashMap<>();
        calls.put("set", () -> number.set(2));
        calls.put("update", () -> number.update(x -> counted(2)));
        calls.put("mutate", () -> number.mutate(x -> runs.incrementAndGet()));
        calls.put("fail", () -> number.fail(boom));
        calls.put("set in a batch", () -> graph.batch(() -> number.set(2)));
        calls.put("linked", () -> linked.set(2));
        calls.put("put", () -> map.put("b", 2));
        calls.put("remove", () -> map.remove("a"));
        calls.put("bindTo", () -> late.bindTo(number));
        calls.put("post", () -> graph.post(runs::incrementAndGet));
        calls.put("effect", () -> graph.effect(runs::incrementAndGet));
        calls.put("watch", () -> graph.watch(runs::incrementAndGet, Watch::run));
        calls.put("observe", () -> graph.observe(number));

        graph.close();

        calls.forEach((name, call) ->
                assertThatIllegalStateException().as(name).isThrownBy(call).withMessageContaining("closed"));
        assertThat(runs).hasValue(0);
        assertThat(number.get()).isEqualTo(1);
        assertThat(map.snapshot().get()).isEqualTo(Map.of("a", 1));
    }

    @Test
    void newSubscriberCompletesEmpty() {
        graph.close();

        TestSubscriber<Integer> subscriber = subscribe(number);

        assertThat(subscriber.getReceivedOnNext()).isEmpty();
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void closingInABatchStillDeliversTheLastValue() {
        TestSubscriber<Integer> subscriber = subscribe(number.map(x -> x * 2));

        graph.batch(() -> {
            number.set(2);
            graph.close();
        });

        assertThat(subscriber.getReceivedOnNext()).containsExactly(2, 4);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
    }

    @Test
    void closingInAnUndoneTransactionDeliversNoUndoneValue() {
        TestSubscriber<Integer> subscriber = subscribe(number);

        undone(() -> {
            number.set(99);
            graph.close();
        });

        assertThat(subscriber.getReceivedOnNext()).containsExactly(1);
        assertThat(subscriber.isTerminatedComplete()).isTrue();
        assertThat(number.get()).isEqualTo(1);
    }

    @Test
    void effectMayCloseTheGraph() {
        graph.effect(() -> {
            if (number.get() == 2) {
                logOnCleanup("before");
                graph.close();
            }
        });

        number.set(2);

        assertThat(graph.isClosed()).isTrue();
        assertThat(log).containsExactly("before");
    }

    @Test
    void cleanupMayCloseTheGraphAgain() {
        logOnCleanup("older");
        graph.onCleanup(graph::close);

        graph.close();

        assertThat(log).containsExactly("older");
    }

    @Test
    void closeWaitsForTheTurnInProgress() {
        List<Integer> seen = valuesOf(number);
        Background<Void> closer;

        try (HeldTurn held = HeldTurn.of(graph, () -> number.set(2))) {
            closer = Background.run(graph::close).awaitParked();
        }
        closer.join();

        assertThat(seen).containsExactly(1, 2);
    }

    @Test
    void postThatWasAcceptedIsAppliedOrReportedButNotLostInSilence() {
        graph.batch(() -> {
            graph.post(() -> number.set(2));
            graph.close();
        });

        assertThat(graphs.takeErrors()).hasSize(number.get() == 2 ? 0 : 1);
    }

    @Test
    void handlesCanStillBeClosed() {
        Effect effect = graph.effect(() -> logOnCleanup("effect"));
        Scope scope = graph.scope(() -> logOnCleanup("scope"));
        Observation<Integer> observation = graph.observe(number);
        graph.close();

        effect.close();
        scope.close();
        observation.close();

        assertThat(log).containsExactly("scope", "effect");
    }

    @Test
    void postsThatAreWaitingAreAppliedFirst() {
        ManualExecutor executor = new ManualExecutor();
        SignalGraph busy = graphs.create(builder -> builder.executor(executor));
        WritableSignal<Integer> count = busy.signal(0);
        try (HeldTurn held = HeldTurn.of(busy)) {
            IntStream.range(0, 1_000).forEach(i -> busy.post(() -> count.update(x -> x + 1)));
        }

        busy.close();

        assertThat(count.get()).isEqualTo(1_000);
    }

    @Test
    void cleanupMayStillWriteAndSubscribersGetThatValue() {
        TestSubscriber<Integer> subscriber = subscribe(number);
        graph.onCleanup(() -> number.set(2));

        graph.close();

        assertThat(subscriber.getReceivedOnNext()).containsExactly(1, 2);
    }

    @Test
    void cleanupAddedAfterwardsRunsAtOnce() {
        graph.close();

        logOnCleanup("cleaned");

        assertThat(log).containsExactly("cleaned");
    }

    @Test
    void effectThatAReadCreatesAfterwardsNeverRuns() {
        Signal<Integer> bound = number.bind(x -> {
            graph.effect(runs::incrementAndGet);
            return number;
        });
        graph.close();

        assertThat(bound.get()).isEqualTo(1);
        assertThat(runs).hasValue(0);
    }

    @Test
    void cleanupOfABindMayWriteWhileTheGraphCloses() {
        WritableSignal<Integer> open = graph.signal(1);
        keepObserved(number.bind(x -> {
            graph.onCleanup(() -> open.set(0));
            return number;
        }));

        graph.close();

        assertThat(open.get()).isZero();
    }

    @Test
    void cleanupThatATransactionPutOffMayWriteBeforeTheGraphCloses() {
        Scope scope = graph.scope(() -> graph.onCleanup(() -> number.set(2)));

        graph.batch(() -> {
            graph.transaction(scope::close);
            graph.close();
        });

        assertThat(number.get()).isEqualTo(2);
    }

    @Test
    void postsThatWereHandedToTheExecutorStillGetATurnEachBeforeTheGraphCloses() {
        SignalGraph busy = graphs.create(builder -> builder.executor(new ManualExecutor()));
        WritableSignal<Integer> number = busy.signal(0);
        List<Integer> seen = valuesOf(number);
        try (HeldTurn held = HeldTurn.of(busy)) {
            IntStream.range(0, 300).forEach(i -> busy.post(() -> number.update(x -> x + 1)));
        }
        assertThat(seen).hasSizeLessThan(100);

        busy.close();

        assertThat(seen).isEqualTo(IntStream.rangeClosed(0, 300).boxed().toList());
    }
}

package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.ManualExecutor;
import dev.weir.testing.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** A graph whose consumers move only when it is told to stabilize. */
class ManualStabilizationTest extends GraphFixture {
    final SignalGraph manual = graphs.create(SignalGraph.Builder::manualStabilization);
    final WritableSignal<Integer> number = manual.signal(1);
    final Signal<Integer> doubled = number.map(x -> counted(x * 2));

    @Test
    void firstRunsAndFirstValuesDoNotWait() {
        number.set(2);

        assertThat(valuesOf(doubled)).containsExactly(4);
        assertThat(manual.observe(doubled).value()).isEqualTo(4);
        assertThat(subscribe(doubled).getReceivedOnNext()).containsExactly(4);
    }

    @Test
    void effectsObservationsAndSubscribersMoveOnlyOnStabilize() {
        List<Integer> seen = valuesOf(doubled);
        Observation<Integer> observation = manual.observe(doubled);
        TestSubscriber<Integer> subscriber = subscribe(doubled);

        number.set(2);
        manual.batch(() -> number.set(3));
        manual.post(() -> number.set(4));
        assertThat(runs).hasValue(1);
        assertThat(doubled.get()).isEqualTo(8);
        assertThat(seen).containsExactly(2);
        assertThat(observation.value()).isEqualTo(2);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(2);

        manual.stabilize();

        assertThat(seen).containsExactly(2, 8);
        assertThat(observation.value()).isEqualTo(8);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(2, 8);
        assertThat(runs).hasValue(2);
    }

    @Test
    void newConsumersDoNotMoveOldOnes() {
        List<Integer> old = valuesOf(doubled);
        Observation<Integer> oldObservation = manual.observe(doubled);
        TestSubscriber<Integer> oldSubscriber = subscribe(doubled);
        number.set(2);

        assertThat(valuesOf(doubled)).containsExactly(4);
        assertThat(manual.observe(doubled).value()).isEqualTo(4);
        assertThat(subscribe(doubled).getReceivedOnNext()).containsExactly(4);

        assertThat(old).containsExactly(2);
        assertThat(oldObservation.value()).isEqualTo(2);
        assertThat(oldSubscriber.getReceivedOnNext()).containsExactly(2);
    }

    @Test
    void effectCreatedInATransactionRunsAtItsEnd() {
        manual.transaction(() -> manual.effect(() -> log.add("saw " + number.get())));

        assertThat(log).containsExactly("saw 1");
    }

    @Test
    void requestDoesNotRevealAWriteThatIsNotStabilized() {
        TestSubscriber<Integer> subscriber = subscribe(doubled, 1);
        number.set(2);

        subscriber.request(1);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(2);

        manual.stabilize();
        assertThat(subscriber.getReceivedOnNext()).containsExactly(2, 4);
    }

    @Test
    void pausedSubscriberGetsAStabilizedValueWhenItAsks() {
        TestSubscriber<Integer> subscriber = subscribe(doubled, 1);
        number.set(2);
        manual.stabilize();

        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(2, 4);
    }

    @Test
    void oneStabilizeSettlesEffectsThatWrite() {
        WritableSignal<Integer> copy = manual.signal(0);
        List<Integer> seen = valuesOf(copy);
        manual.effect(() -> copy.set(number.get()));
        number.set(5);

        manual.stabilize();

        assertThat(seen).endsWith(5);
    }

    @Test
    void valueChangedBackBetweenStabilizationsIsNoUpdate() {
        List<Update<Integer>> updates = new ArrayList<>();
        manual.observe(number).onUpdate(updates::add);
        TestSubscriber<Integer> subscriber = subscribe(number);

        number.set(2);
        number.set(1);
        manual.stabilize();

        assertThat(updates).containsExactly(new Update.Initialized<>(1));
        assertThat(subscriber.getReceivedOnNext()).containsExactly(1);
    }

    @Test
    void stabilizeInsideABatchOrAnUndoneTransactionShowsNoHalfState() {
        List<Integer> seen = valuesOf(number);

        manual.batch(() -> {
            number.set(2);
            manual.stabilize();
            number.set(3);
        });
        Transactions.undone(manual, () -> {
            number.set(99);
            manual.stabilize();
        });

        assertThat(seen).containsExactly(1, 3);
    }

    @Test
    void effectClosedWhileStaleDoesNotRun() {
        Effect effect = manual.effect(() -> log.add("saw " + number.get()));
        number.set(2);

        effect.close();
        manual.stabilize();

        assertThat(log).containsExactly("saw 1");
    }

    @Test
    void getIsFreshBehindCutoffsFoldsAndMaps() {
        WritableSignalMap<String, Integer> map = manual.signalMap();
        map.put("a", 1);
        Signal<Integer> cut = number.cutoff(Equality.natural()).map(x -> x);
        Signal<Integer> sum = manual.fold(List.of(cut, number), 0, Integer::sum, (total, x) -> total - x);
        Signal<Optional<Integer>> scaled =
                map.mapValues((key, x) -> x * sum.get()).at("a");
        List<Optional<Integer>> seen = valuesOf(scaled);

        number.set(2);
        map.put("a", 10);

        assertThat(scaled.get()).contains(40);
        assertThat(seen).containsExactly(Optional.of(2));
        manual.stabilize();
        assertThat(seen).containsExactly(Optional.of(2), Optional.of(40));
    }

    @Test
    void effectWithAnExecutorIsHandedOverOnlyOnStabilize() {
        ManualExecutor executor = new ManualExecutor();
        manual.effect(executor, () -> log.add("saw " + number.get()));
        executor.runAll();

        number.set(2);
        executor.runAll();
        assertThat(log).containsExactly("saw 1");

        manual.stabilize();
        executor.runAll();
        assertThat(log).containsExactly("saw 1", "saw 2");
    }

    @Test
    void stabilizeOnAnOrdinaryGraphIsAnEmptyTurn() {
        List<Integer> seen = valuesOf(graph.signal(1));
        long turns = graph.stats().turns();

        graph.stabilize();

        assertThat(graph.stats().turns()).isEqualTo(turns + 1);
        assertThat(seen).containsExactly(1);
    }

    @Test
    void handlerAddedBetweenStabilizationsStartsFromWhatTheObservationShows() {
        Observation<Integer> observation = manual.observe(number);
        List<Update<Integer>> updates = new ArrayList<>();
        number.set(2);

        observation.onUpdate(updates::add);
        assertThat(updates).containsExactly(new Update.Initialized<>(1));

        manual.stabilize();
        assertThat(updates).endsWith(new Update.Changed<>(1, 2));
    }

    @Test
    void undoneTransactionDoesNotHoldBackAValueThatWasStabilized() {
        TestSubscriber<Integer> subscriber = subscribe(doubled, 1);
        number.set(2);
        manual.stabilize();
        Transactions.undone(manual, () -> number.set(99));

        subscriber.request(1);
        manual.stabilize();

        assertThat(subscriber.getReceivedOnNext()).containsExactly(2, 4);
    }

    @Test
    void failureAndFreezingWaitForStabilizeToo() {
        WritableSignal<Integer> other = manual.signal(1);
        TestSubscriber<Integer> failing = subscribe(number);
        TestSubscriber<Integer> completing = subscribe(other);

        number.fail(boom);
        other.freeze();
        assertThat(failing.isTerminated() || completing.isTerminated()).isFalse();
        manual.stabilize();

        assertThat(failing.expectTerminalError()).isSameAs(boom);
        assertThat(completing.isTerminatedComplete()).isTrue();
    }

    @Test
    void anEffectWhoseWatchHasNotReallyChangedMovesOnStabilizeAndSeesNoUnstabilizedWrite() {
        WritableSignal<Integer> other = manual.signal(0);
        Signal<Boolean> positive = number.map(x -> x > 0);
        Watch watch = manual.watch(
                () -> {
                    positive.get();
                    manual.effect(() -> log.add("child " + other.get()));
                },
                due -> {});
        watch.run();

        number.set(2);
        other.set(1);
        manual.stabilize();
        watch.run();
        assertThat(log).containsExactly("child 0", "child 1");

        number.set(3);
        other.set(2);
        manual.stabilize();
        other.set(3);
        watch.run();
        assertThat(log).containsExactly("child 0", "child 1", "child 2");

        manual.stabilize();
        assertThat(log).containsExactly("child 0", "child 1", "child 2", "child 3");
    }
}

package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.patches;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Equality;
import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.Update;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.TurnCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;

/** Binds, observations, folds, maps and cutoffs as subscribers see them. */
class IncrementalStreamsTest extends StreamTestBase {
    private final WritableSignal<Integer> selector = graph.signal(0);
    private final WritableSignal<Integer> input = graph.signal(10);
    private final AtomicInteger runs = new AtomicInteger();

    @Test
    void aBindRunsOnDemandAndOnlyForItsOwnSignal() {
        Probe<Integer> probe = subscribe(
                toPublisher(selector.bind(n -> {
                    runs.incrementAndGet();
                    return input.map(m -> m + n);
                })),
                2);
        input.set(20);
        IntStream.of(1, 2, 3).forEach(selector::set);
        assertThat(runs).hasValue(1);

        probe.request(1).assertLive(10, 20, 23);
        assertThat(runs).hasValue(2);
    }

    @Test
    void aBatchThatChangesBothSidesOfABindGivesOneValue() {
        Probe<Integer> probe = eager(toPublisher(selector.bind(n -> input.map(m -> m + n)), buffer(4)));

        graph.batch(() -> {
            input.set(20);
            selector.set(1);
        });

        probe.assertLive(10, 21);
    }

    @Test
    void aSubscriberOfAComputedThatItsBindLeftBehindIsFailed() {
        List<Signal<Integer>> made = new ArrayList<>();
        eager(toPublisher(selector.bind(n -> {
            Signal<Integer> inner = input.map(m -> m + n).named("inner");
            made.add(inner);
            return inner;
        })));
        Probe<Integer> wanting = eager(toPublisher(made.get(0)));
        Probe<Integer> sated = subscribe(toPublisher(made.get(0)), 1);

        selector.set(1);

        assertThat(List.of(wanting, sated)).allSatisfy(probe -> {
            probe.assertValues(10);
            assertThat(probe.error()).isInstanceOf(IllegalStateException.class).hasMessageContaining("inner");
        });
    }

    @Test
    void aBindWaitsForAPendingInnerSignalAndFailsWithAFailedOne() {
        WritableSignal<Integer> later = graph.pendingSignal();
        Probe<Integer> probe = eager(toPublisher(selector.bind(n -> n == 0 ? input : later)));

        selector.set(1);
        input.set(11);
        later.set(5);
        later.fail(boom);

        probe.assertFailed(boom, 10, 5);
    }

    @Test
    void anObservationFollowsAStreamAndItsHandlersRunOutsideTheTurn() {
        Emitter<Integer> upstream = emitter();
        List<Update<Integer>> updates = new ArrayList<>();
        List<Boolean> insideTurn = new ArrayList<>();
        Observation<Integer> observation = graph.observe(toSignal(graph, upstream));
        observation.onUpdate(update -> {
            updates.add(update);
            insideTurn.add(TurnCheck.insideTurn());
        });

        upstream.emit(1);
        upstream.emit(2);
        upstream.fail(boom);

        assertThat(updates)
                .containsExactly(new Update.Initialized<>(1), new Update.Changed<>(1, 2), new Update.Failed<>(boom));
        assertThat(insideTurn).containsOnly(false);
    }

    @Test
    void aPausedSubscriberOfAFoldCostsOneStepForEachInputThatChanged() {
        List<WritableSignal<Integer>> inputs =
                Stream.generate(() -> graph.signal(1)).limit(100).toList();
        Probe<Integer> probe = subscribe(toPublisher(graph.fold(inputs, 0, this::countedSum, (sum, n) -> sum - n)), 1);
        runs.set(0);
        IntStream.rangeClosed(2, 50).forEach(inputs.get(3)::set);
        inputs.get(4).set(2);
        assertThat(runs).hasValue(0);

        probe.request(1).assertLive(100, 150);
        assertThat(runs).hasValue(2);
    }

    @Test
    void aFoldOfStreamsWaitsForAllOfThemAndSurvivesAnUndoneWrite() {
        Emitter<Integer> upstream = emitter();
        Signal<Integer> sum = graph.fold(List.of(input, toSignal(graph, upstream)), 0, Integer::sum, (a, n) -> a - n);
        Probe<Integer> probe = eager(toPublisher(sum));
        input.set(20);
        upstream.emit(1);

        undone(() -> {
            input.set(500);
            sum.get();
        });
        upstream.emit(2);

        probe.assertLive(21, 22);
    }

    @Test
    void aFoldStaysRightForASubscriberThatComesAfterTheLastOneLeft() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Publisher<Integer> total = toPublisher(map.fold(0, Integer::sum, (sum, n) -> sum - n));
        map.put("a", 1);
        Probe<Integer> first = subscribe(total, 1);
        map.put("b", 2);
        first.cancel();
        map.put("c", 4);
        map.remove("a");

        eager(total).assertLive(6);
    }

    @Test
    void aSubscriberOfOneKeyIsNotWokenByOthers() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Probe<Optional<Integer>> probe = eager(toPublisher(counted(map.at("a"), runs)));

        map.put("b", 1);
        map.put("a", 2);
        map.remove("b");
        map.remove("a");

        probe.assertLive(Optional.empty(), Optional.of(2), Optional.empty());
        assertThat(runs).hasValue(3);
    }

    @Test
    void snapshotsThatWereQueuedDoNotChange() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Probe<Map<String, Integer>> probe = paused(toPublisher(map.snapshot(), buffer(4)));

        map.put("a", 1);
        map.put("a", 2);

        probe.request(9).assertLive(Map.of(), Map.of("a", 1), Map.of("a", 2));
    }

    @Test
    void aKeyThatIsRemovedReleasesTheLazyStreamThatItsFunctionRead() {
        Emitter<Integer> upstream = emitter();
        StreamSignal<Integer> price =
                source(upstream).initial(2).whileObserved().into(graph);
        WritableSignalMap<String, Integer> map = graph.signalMap();
        eager(patches(map.mapValues((key, n) -> n * price.get())));
        map.put("a", 1);
        assertThat(upstream.live()).isOne();

        map.remove("a");

        assertThat(upstream.live()).isZero();
    }

    @Test
    void whatLiesBehindACutoffStaysLazyWithoutDemand() {
        Signal<Integer> tens = input.cutoff((a, b) -> a / 10 == b / 10);
        Probe<Integer> probe = subscribe(toPublisher(counted(tens, runs)), 1);
        IntStream.of(11, 25, 26).forEach(input::set);
        assertThat(runs).hasValue(1);

        probe.request(9).assertLive(10, 25);
        input.set(27);

        assertThat(runs).hasValue(2);
    }

    @Test
    void aCutoffInADiamondShowsNoGlitch() {
        Signal<Integer> negated = input.map(n -> -n).cutoff(Equality.natural());
        Probe<Integer> probe = eager(toPublisher(input.combine(negated, Integer::sum), buffer(4)));

        input.set(1);
        undone(() -> {
            input.set(2);
            negated.get();
        });
        input.set(3);

        probe.assertLive(0);
    }

    @Test
    void aCutoffComparesForItsSubscribersAndPassesAFailureOn() {
        Probe<Integer> probe = subscribe(toPublisher(input.cutoff((a, b) -> a / 10 == b / 10)), 1);
        input.set(25);
        input.set(11);
        probe.request(1).assertLive(10);

        input.fail(boom);

        probe.assertFailed(boom, 10);
    }

    private int countedSum(int sum, int n) {
        runs.incrementAndGet();
        return sum + n;
    }
}

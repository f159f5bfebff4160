package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.patches;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;

/** Streams on a graph whose subscribers move only on {@code stabilize()}. */
class ManualStabilizationStreamsTest extends StreamTestBase {
    private final SignalGraph manual = graphs.create(SignalGraph.Builder::manualStabilization);
    private final WritableSignal<Integer> signal = manual.signal(0);
    private final Emitter<Integer> upstream = emitter();

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(2), dropOldest(2));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void onlyTheFirstValueComesWithoutStabilize(Delivery delivery) {
        Signal<Integer> doubled = signal.map(n -> n * 2);
        Probe<Integer> probe = eager(toPublisher(doubled, delivery));
        IntStream.of(1, 2, 3).forEach(signal::set);
        assertThat(doubled.get()).isEqualTo(6);
        probe.assertLive(0);

        manual.stabilize();

        probe.assertLive(0, 6);
    }

    @Test
    void aNewSubscriberGetsAFreshValueAndMovesNobodyElse() {
        Probe<Integer> old = eager(toPublisher(signal));
        signal.set(1);

        eager(toPublisher(signal)).assertLive(1);

        old.assertLive(0);
    }

    @Test
    void aRequestDoesNotStandInForStabilize() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);
        signal.set(1);

        probe.request(1).assertLive(0);

        manual.stabilize();
        probe.assertLive(0, 1);
    }

    @Test
    void aSubscriberThatHadNoDemandAtStabilizeCatchesUpWhenItAsks() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);
        signal.set(1);
        manual.stabilize();

        probe.request(1).assertLive(0, 1);
    }

    @Test
    void aStabilizeDuringADeliveryIsNotLost() {
        Probe<Integer> probe = eager(toPublisher(signal)).afterNext(n -> {
            signal.set(2);
            manual.stabilize();
        });
        signal.set(1);

        manual.stabilize();

        probe.assertLive(0, 1, 2);
    }

    @Test
    void aWriteFromOnNextWaitsForTheNextStabilize() {
        Probe<Integer> probe = eager(toPublisher(signal)).afterNext(n -> signal.set(Math.min(n + 1, 9)));
        signal.set(1);

        manual.stabilize();

        probe.assertLive(0, 1);
        probe.cancel();
    }

    @Test
    void aPacedSubscriberGetsWhatWasStabilizedDuringItsPeriod() {
        Probe<Integer> probe = eager(bridge.toPublisher(signal, atMostEvery(Duration.ofMillis(100))));
        signal.set(1);
        manual.stabilize();
        library.advanceMillis(100);
        probe.assertLive(0, 1);

        signal.set(2);
        library.advanceMillis(1_000);

        probe.assertLive(0, 1);
    }

    @Test
    void endingsWaitForStabilize() {
        WritableSignal<Integer> failing = manual.signal(0);
        Probe<Integer> completed = eager(toPublisher(signal));
        Probe<Integer> failed = eager(toPublisher(failing));
        signal.freeze();
        failing.fail(boom);
        completed.assertLive(0);
        failed.assertLive(0);

        manual.stabilize();

        completed.assertCompleted(0);
        failed.assertFailed(boom, 0);
    }

    @Test
    void itemsAreReadableAtOnceAndReachSubscribersOnStabilize() {
        StreamSignal<Integer> inbound = toSignal(manual, upstream, 0);
        Probe<Integer> probe = eager(toPublisher(inbound));
        Feed feed = feed(manual, Flux.range(1, 1_000), signal::set);
        upstream.emit(1);
        assertThat(inbound.get()).isOne();
        assertThat(signal.get()).isEqualTo(1_000);
        assertThat(feed.done()).isCompleted();
        probe.assertLive(0);

        manual.stabilize();

        probe.assertLive(0, 1);
    }

    @Test
    void aLazyUpstreamFollowsItsObserversWithoutStabilize() {
        Probe<Integer> probe =
                eager(toPublisher(source(upstream).whileObserved().into(manual)));
        assertThat(upstream.live()).isOne();

        probe.cancel();

        assertThat(upstream.live()).isZero();
    }

    @Test
    void patchesMergeBetweenStabilizations() {
        WritableSignalMap<String, Integer> map = manual.signalMap();
        Probe<MapPatch<String, Integer>> probe = eager(patches(map, buffer(4)));
        map.put("a", 1);
        map.put("b", 2);

        manual.stabilize();

        assertThat(probe.values()).extracting(MapPatch::updated).containsExactly(Map.of(), Map.of("a", 1, "b", 2));
    }

    @Test
    void closeAndAnIllegalRequestDoNotWaitForStabilize() {
        Probe<Integer> illegal = eager(toPublisher(signal)).request(0);
        Probe<Integer> closed = eager(toPublisher(signal));
        assertThat(illegal.error()).isInstanceOf(IllegalArgumentException.class);

        manual.close();

        closed.assertCompleted(0);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void closingCompletesASubscriberThatWasWaitingForStabilize(Delivery delivery) {
        Probe<Integer> probe = eager(toPublisher(signal, delivery));
        signal.set(1);

        manual.close();

        probe.assertCompleted(0, 1);
    }
}

package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.patches;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import dev.weir.testing.ManualExecutor;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Publisher;

/** Closing a graph cancels every upstream and completes every publisher. */
class GraphCloseTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final Emitter<Integer> upstream = emitter();

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(4), dropOldest(4), atMostEvery(Duration.ofMillis(1)));
    }

    @Test
    void cancelsEveryKindOfUpstream() {
        StreamSignal<Integer> inbound = toSignal(graph, upstream, 1);
        Feed feed = feed(graph, upstream, signal::set);
        eager(toPublisher(switchMap(signal, n -> upstream)));
        graph.effect(bridge.source(upstream).whileObserved(Duration.ofDays(1)).into(graph)::get);
        graph.effect(bridge.source(upstream).whileObserved(Duration.ofDays(1)).into(graph)::get)
                .close();
        graph.scope(() -> graph.unowned(() -> toSignal(graph, upstream)));
        assertThat(upstream.live()).isEqualTo(6);

        graph.close();

        assertThat(upstream.live()).isZero();
        assertThat(library.pendingTimers()).isZero();
        assertThat(inbound.get()).isOne();
        assertThat(inbound.status().get()).isEqualTo(Status.CLOSED);
        assertThat(feed.done()).isCompleted();
    }

    @Test
    void cancelsAnUpstreamThatHasNotYetAcknowledged() {
        toSignal(graph, upstream.slowToAcknowledge());

        graph.close();
        upstream.newest().acknowledge();

        assertThat(upstream.live()).isZero();
    }

    @Test
    void lateItemsAreDroppedAndALateErrorIsReported() {
        StreamSignal<Integer> inbound = toSignal(graph, upstream, 1);
        feed(graph, upstream, signal::set);
        graph.close();

        upstream.connection(0).emit(2);
        upstream.connection(1).emit(2);
        upstream.connection(0).fail(boom);
        upstream.connection(1).complete();

        assertThat(inbound.get()).isOne();
        assertThat(signal.get()).isZero();
        assertThat(graphs.takeErrors()).containsExactly(boom);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void completesSubscribersWithAndWithoutDemand(Delivery delivery) {
        Probe<Integer> wanting = eager(bridge.toPublisher(signal, delivery));
        Probe<Integer> sated = subscribe(bridge.toPublisher(signal, delivery), 1);
        Probe<Integer> waiting = eager(bridge.toPublisher(graph.<Integer>pendingSignal(), delivery));

        graph.close();

        wanting.assertCompleted(0);
        sated.assertCompleted(0);
        waiting.assertCompleted();
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aSubscriberWithDemandGetsTheValueWrittenInTheClosingTurn(Delivery delivery) {
        Probe<Integer> probe = eager(bridge.toPublisher(signal.map(n -> n * 2), delivery));

        graph.batch(() -> {
            signal.set(1);
            graph.close();
        });

        probe.assertCompleted(0, 2);
    }

    @Test
    void aPausedSubscriberCompletesAtOnceAndNothingIsComputedForIt() {
        AtomicInteger runs = new AtomicInteger();
        Probe<Integer> probe = subscribe(toPublisher(counted(signal, runs)), 1);
        signal.set(1);

        graph.close();

        probe.assertCompleted(0);
        assertThat(runs).hasValue(1);
    }

    @Test
    void aBufferIsDrainedFirst() {
        Probe<Integer> probe = paused(toPublisher(signal, buffer(4)));
        signal.set(1);

        graph.close();
        probe.assertLive();

        probe.request(1).assertLive(0);
        probe.request(1).assertCompleted(0, 1);
    }

    @Test
    void aSubscriberThatIsBeingDeliveredToStillGetsTheLastValue() {
        Probe<Integer> probe = eager(toPublisher(signal)).afterNext(n -> {
            if (n == 1) {
                signal.set(2);
                graph.close();
            }
        });

        signal.set(1);

        probe.assertCompleted(0, 1, 2);
    }

    @Test
    void aSubscriberOnAnExecutorStillGetsTheLastValue() {
        ManualExecutor executor = new ManualExecutor();
        Probe<Integer> probe = eager(toPublisher(signal, latest().on(executor)));
        executor.runAll();
        signal.set(1);
        signal.set(2);

        graph.close();
        executor.runAll();

        assertThat(probe.last()).isEqualTo(2);
        assertThat(probe.hasEnded()).isTrue();
    }

    @Test
    void patchesEndWithAllThatChanged() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Probe<MapPatch<String, Integer>> probe = eager(patches(map)).afterNext(patch -> {
            if (patch.updated().containsKey("a")) {
                map.put("b", 2);
                graph.close();
            }
        });

        map.put("a", 1);

        assertThat(probe.last().updated()).isEqualTo(Map.of("b", 2));
        assertThat(probe.hasEnded()).isTrue();
    }

    @Test
    void aSubscriberOfASignalThatABindMadeIsCompletedAndNotFailed() {
        Probe<Integer> probe = eager(toPublisher(signal.bind(n -> signal.map(m -> m + 1))));

        graph.close();

        probe.assertCompleted(1);
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void aNewSubscriberCompletesEmpty(Delivery delivery) {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        graph.close();

        eager(toPublisher(signal, delivery)).assertCompleted();
        paused(toPublisher(signal, delivery)).assertCompleted();
        eager(watch(graph, signal::get, delivery)).assertCompleted();
        eager(patches(map)).assertCompleted();
    }

    @Test
    void aSubscriberThatArrivesDuringTheClosingTurnIsCompleted() {
        Probe<Integer> probe = probe(0);

        graph.batch(() -> {
            Background.run(() -> probe.subscribeTo(toPublisher(signal))).join();
            graph.close();
        });

        probe.assertCompleted();
    }

    @Test
    void aSubscriberThatIsStillWithTheExecutorIsCompleted() {
        ManualExecutor executor = new ManualExecutor();
        SignalGraph backedUp = graphs.create(builder -> builder.executor(executor));
        Publisher<Integer> publisher = toPublisher(backedUp.signal(0));
        Probe<Integer> probe = probe(0);
        whileBusy(backedUp, () -> {
            IntStream.range(0, 5_000).forEach(i -> backedUp.post(() -> {}));
            probe.subscribeTo(publisher);
        });

        backedUp.close();
        executor.runAll();

        probe.assertCompleted();
    }

    @Test
    void newStreamsAreRefusedWithoutSubscribing() {
        graph.close();

        assertThatIllegalStateException()
                .isThrownBy(() -> toSignal(graph, upstream))
                .withMessageContaining("closed");
        assertThatIllegalStateException()
                .isThrownBy(() -> feed(graph, upstream, signal::set))
                .withMessageContaining("closed");
        assertThat(upstream.subscriptions()).isZero();
    }

    @Test
    void closingStreamsAfterTheGraphDoesNothing() {
        StreamSignal<Integer> inbound = toSignal(graph, upstream);
        Feed feed = feed(graph, upstream, signal::set);
        Probe<Integer> probe = eager(toPublisher(signal));
        graph.close();

        inbound.close();
        feed.close();
        probe.request(1).cancel();

        assertThat(upstream.connection(0).cancels()).isOne();
        assertThat(upstream.connection(1).cancels()).isOne();
    }
}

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
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Pause;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.reactivestreams.Publisher;

/** Calls that come from a stream never wait, and take effect outside the turn in progress. */
class StreamCallsTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final Emitter<Integer> upstream = emitter();

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(4), dropOldest(4), atMostEvery(Duration.ofMillis(1)));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void subscribeAndRequestLeaveTheirWorkToTheHolder(Delivery delivery) {
        Publisher<Integer> publisher = bridge.toPublisher(signal, delivery);
        Probe<Integer> probe = probe(1);

        Thread holder = whileBusy(() -> probe.subscribeTo(publisher).assertLive());

        probe.assertLive(0);
        assertThat(probe.threads()).containsExactly(holder);
    }

    @Test
    void makingAndSubscribingToAPublisherDoesNotWait() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        List<Probe<?>> probes = new ArrayList<>();

        whileBusy(() -> {
            probes.add(eager(toPublisher(signal)));
            probes.add(eager(watch(graph, signal::get)));
            probes.add(eager(patches(map)));
        });

        assertThat(probes).allSatisfy(probe -> assertThat(probe.values()).hasSize(1));
    }

    @Test
    void aRequestLeftForTheHolderGetsWhatTheHolderWrote() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);

        graph.batch(() -> {
            signal.set(1);
            Background.run(() -> probe.request(1)).join();
            signal.set(2);
        });

        probe.assertLive(0, 2);
    }

    @Test
    void manyRequestsOnABusyGraphLeaveOnePieceOfWork() {
        Probe<Integer> probe = subscribe(toPublisher(signal), 1);
        signal.set(1);

        whileBusy(() -> {
            IntStream.range(0, 1_000).forEach(i -> probe.request(1));
            assertThat(graph.stats().backlog()).isLessThanOrEqualTo(1);
        });

        probe.assertLive(0, 1);
    }

    @Test
    void cancelDoesNotWaitAndStopsTheValueOfTheTurnInProgress() {
        Probe<Integer> probe = eager(toPublisher(signal));

        graph.batch(() -> {
            signal.set(1);
            Background.run(probe::cancel).join();
        });

        probe.assertLive(0);
    }

    @Test
    void cancelDoesNotWaitForADeliveryInProgress() {
        Pause delivering = new Pause();
        Probe<Integer> probe = eager(toPublisher(signal)).afterNext(n -> delivering.here());
        Background<Void> writer = Background.run(() -> signal.set(1));
        delivering.awaitReached();

        signal.set(2);
        probe.cancel();
        delivering.resume();
        writer.join();

        probe.assertLive(0, 1);
    }

    @Test
    void subscribeAndCancelOnABusyGraphLeaveNothingObserved() {
        Publisher<Integer> publisher =
                toPublisher(source(upstream).whileObserved().into(graph));

        whileBusy(() -> eager(publisher).cancel());

        assertThat(upstream.live()).isZero();
    }

    @Test
    void noSignalOfAnUpstreamWaits() {
        Emitter<Integer> failing = this.<Integer>emitter().slowToAcknowledge();
        StreamSignal<Integer> completed = toSignal(graph, upstream);
        StreamSignal<Integer> failed = toSignal(graph, failing);

        whileBusy(() -> {
            upstream.emit(1);
            upstream.complete();
            failing.newest().acknowledge();
            failing.fail(boom);
        });

        assertThat(completed.get()).isOne();
        assertThat(completed.status().get()).isEqualTo(Status.COMPLETED);
        assertThat(failureOf(failed)).isSameAs(boom);
    }

    @Test
    void aSubscriptionMadeInsideATransactionNeverSeesWhatIsUndone() {
        Probe<Integer> probe = probe(Long.MAX_VALUE);

        undone(() -> {
            signal.set(1);
            probe.subscribeTo(toPublisher(signal, buffer(4)));
        });
        signal.set(2);

        probe.assertLive(0, 2);
    }

    @Test
    void aRequestAndACancelAreNotUndoneWithATransaction() {
        Probe<Integer> requesting = paused(toPublisher(signal));
        Probe<Integer> cancelling = eager(toPublisher(signal));

        undone(() -> {
            requesting.request(9);
            cancelling.cancel();
        });
        signal.set(1);

        requesting.assertLive(0, 1);
        cancelling.assertLive(0);
    }

    @Test
    void streamCallsAreAllowedInsideAComputed() {
        StreamSignal<Integer> inbound = toSignal(graph, upstream);
        Probe<Integer> probe = probe(1);

        graph.computed(() -> {
                    upstream.emit(1);
                    return probe.subscribeTo(toPublisher(inbound));
                })
                .get();

        probe.assertLive(1);
    }

    @Test
    void callsMadeInsideATurnOfAnotherGraphTakeEffectAfterIt() {
        SignalGraph other = graphs.create();
        Probe<Integer> probe = paused(toPublisher(toSignal(graph, upstream)));

        other.batch(() -> {
            upstream.emit(1);
            probe.request(1).assertLive();
        });

        probe.assertLive(1);
    }

    @Test
    void callsMadeInsideATurnOfAnotherGraphSurviveItsFailure() {
        SignalGraph other = graphs.create();
        Probe<Integer> probe = eager(toPublisher(toSignal(other, upstream)));

        undone(() -> upstream.emit(1));

        probe.assertLive(1);
    }

    @Test
    void anItemForAnotherGraphIsNotStrandedBehindASubscriberThatBlocks() {
        SignalGraph other = graphs.create();
        Probe<Integer> elsewhere = eager(toPublisher(toSignal(other, upstream)));
        Pause blocked = new Pause();
        eager(toPublisher(signal)).afterNext(n -> blocked.here());
        Background<Void> writer = Background.run(() -> graph.batch(() -> {
            upstream.emit(1);
            signal.set(1);
        }));
        blocked.awaitReached();

        upstream.emit(2);

        eventually(() -> assertThat(elsewhere.last()).isEqualTo(2));
        blocked.resume();
        writer.join();
    }

    @Test
    void twoGraphsBridgedInARingRunOnAConstantStack() {
        SignalGraph other = graphs.create();
        Signal<Integer> there = toSignal(other, toPublisher(signal)).map(n -> Math.min(n + 1, 10_000));

        feed(graph, toPublisher(there), signal::set);

        assertThat(signal.get()).isEqualTo(10_000);
    }

    @Test
    void twoGraphsBridgedBothWaysDoNotDeadlock() {
        SignalGraph other = graphs.create();
        WritableSignal<Integer> theirs = other.signal(0);
        Signal<Integer> copyThere = toSignal(other, toPublisher(signal));
        Signal<Integer> copyHere = toSignal(graph, toPublisher(theirs));

        Background<Void> writer =
                Background.run(() -> IntStream.rangeClosed(1, 5_000).forEach(theirs::set));
        IntStream.rangeClosed(1, 5_000).forEach(signal::set);
        writer.join();

        eventually(() -> assertThat(List.of(copyHere.get(), copyThere.get())).containsOnly(5_000));
    }

    @Test
    void anInterruptedThreadMakesStreamCallsAndStaysInterrupted() {
        Probe<Integer> probe = paused(toPublisher(toSignal(graph, upstream)));

        Thread.currentThread().interrupt();
        upstream.emit(1);
        probe.request(1);

        assertThat(Thread.interrupted()).isTrue();
        probe.assertLive(1);
    }
}

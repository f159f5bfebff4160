package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Pause;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;

/** A subscriber runs outside the turn: it may block, and it may use the graph. */
class SubscriberIsolationTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final Emitter<Integer> upstream = emitter();
    private final Pause blocked = new Pause();

    private void blockOnOne(int value) {
        if (value == 1) {
            blocked.here();
        }
    }

    @Test
    void aSubscriberThatBlocksDoesNotHoldTheGraph() {
        Probe<Integer> probe = eager(toPublisher(signal)).afterNext(this::blockOnOne);
        Background<Void> writer = Background.run(() -> signal.set(1));
        blocked.awaitReached();

        signal.set(2);
        eager(toPublisher(signal)).assertLive(2);

        blocked.resume();
        writer.join();
        eventually(() -> probe.assertLive(0, 1, 2));
    }

    static Stream<Delivery> deliveries() {
        return Stream.of(latest(), buffer(8));
    }

    @ParameterizedTest
    @MethodSource("deliveries")
    void theNextTurnServesThoseWhoWereWaitingBehindABlockedSubscriber(Delivery delivery) {
        Probe<Integer> before = eager(toPublisher(signal, delivery));
        eager(toPublisher(signal, delivery)).afterNext(this::blockOnOne);
        Probe<Integer> after = eager(toPublisher(signal, delivery));
        Background<Void> writer = Background.run(() -> signal.set(1));
        blocked.awaitReached();

        signal.set(2);
        assertThat(List.of(before.last(), after.last())).containsOnly(2);

        blocked.resume();
        writer.join();
        assertThat(before.values()).isSorted().doesNotHaveDuplicates();
        assertThat(after.values()).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aValueThatWasPulledButNotYetSentIsDroppedWhenTheSignalChangesBack() {
        eager(toPublisher(signal)).afterNext(this::blockOnOne);
        Probe<Integer> behind = eager(toPublisher(signal));
        Background<Void> writer = Background.run(() -> signal.set(1));
        blocked.awaitReached();

        signal.set(0);
        blocked.resume();
        writer.join();

        assertThat(behind.values()).isIn(List.of(0), List.of(0, 1, 0));
    }

    @Test
    void workLeftForTheHolderIsNotStrandedBehindASubscriberThatBlocks() {
        Probe<Integer> bystander = eager(toPublisher(toSignal(graph, upstream)));
        Observation<Integer> observed = graph.observe(toSignal(graph, upstream, 0));
        eager(toPublisher(signal)).afterNext(this::blockOnOne);

        Background<Void> writer = Background.run(() -> graph.batch(() -> {
            signal.set(1);
            Background.run(() -> upstream.connection(1).emit(7)).join();
        }));
        blocked.awaitReached();

        eventually(() -> assertThat(observed.value()).isEqualTo(7));
        upstream.connection(0).emit(8);
        eventually(() -> bystander.assertLive(8));
        blocked.resume();
        writer.join();
    }

    @Test
    void anExecutorIsolatesASubscriberThatBlocks() {
        ExecutorService own = Executors.newSingleThreadExecutor();
        try {
            Probe<Integer> slow = this.<Integer>probe(Long.MAX_VALUE)
                    .afterNext(n -> blocked.here())
                    .subscribeTo(toPublisher(signal, latest().on(own)));
            Probe<Integer> fast = eager(toPublisher(signal));
            blocked.awaitReached();

            signal.set(1);
            signal.set(2);
            fast.assertLive(0, 1, 2);

            blocked.resume();
            eventually(() -> slow.assertLive(0, 2));
        } finally {
            own.shutdown();
        }
    }

    @Test
    void anUpstreamThatBlocksInSubscribeHoldsNeitherTheGraphNorOtherUpstreams() {
        StreamSignal<Integer> slow =
                source(upstream.afterSubscribe(blocked::here)).whileObserved().into(graph);
        Background<Void> observer = Background.run(() -> graph.effect(slow::get));
        blocked.awaitReached();

        assertThat(toSignal(graph, Flux.just(1)).get()).isOne();
        slow.close();
        assertThat(upstream.live()).isZero();

        blocked.resume();
        observer.join();
    }

    @Test
    void anUpstreamThatBlocksInCancelDoesNotKeepOtherThreadsFromASubscriber() {
        StreamSignal<Integer> lazy = source(upstream.afterCancel(blocked::here))
                .initial(0)
                .whileObserved()
                .into(graph);
        Probe<Integer> probe = eager(watch(graph, () -> signal.get() == 0 ? lazy.get() : signal.get()));
        Background<Void> writer = Background.run(() -> signal.set(1));
        blocked.awaitReached();

        signal.set(2);
        Integer sentWhileBlocked = probe.last();
        blocked.resume();
        writer.join();

        assertThat(sentWhileBlocked).isEqualTo(2);
    }

    @Test
    void anUpstreamThatWritesFromCancelKeepsTheOrderOfValues() {
        StreamSignal<Integer> lazy = source(upstream.afterCancel(() -> signal.set(2)))
                .initial(0)
                .whileObserved()
                .into(graph);
        Probe<Integer> probe = eager(watch(graph, () -> signal.get() == 0 ? lazy.get() : signal.get(), buffer(1)));

        signal.set(1);

        probe.assertLive(0, 1, 2);
    }

    @Test
    void aSubscriberThatBlocksDoesNotCostTheOneBeforeItItsWakeUp() {
        Probe<Integer> first = eager(toPublisher(signal)).afterNext(n -> {
            if (n == 1) {
                Background.run(() -> signal.set(2)).join();
            }
        });
        WritableSignal<Integer> other = graph.signal(0);
        eager(toPublisher(other)).afterNext(this::blockOnOne);
        Background<Void> writer = Background.run(() -> graph.batch(() -> {
            signal.set(1);
            other.set(1);
        }));
        blocked.awaitReached();

        signal.set(3);
        Integer sentWhileBlocked = first.last();
        blocked.resume();
        writer.join();

        assertThat(sentWhileBlocked).isEqualTo(3);
    }

    @Test
    void closeCancelsAnUpstreamThatIsStillInsideRequest() {
        StreamSignal<Integer> slow =
                source(upstream.afterRequest(blocked::here)).whileObserved().into(graph);
        Background<Void> observer = Background.run(() -> graph.effect(slow::get));
        blocked.awaitReached();

        slow.close();
        upstream.emit(1);

        assertThat(upstream.live()).isZero();
        blocked.resume();
        observer.join();
    }

    @Test
    void aSubscriberThatIsStillInOnSubscribeIsNotSignalledFromAnotherThread() {
        Probe<Integer> probe = this.<Integer>probe(Long.MAX_VALUE).afterSubscribe(blocked::here);
        Background<Void> subscribing = Background.run(() -> probe.subscribeTo(toPublisher(signal)));
        blocked.awaitReached();

        signal.set(1);
        signal.freeze();
        probe.assertLive();

        blocked.resume();
        subscribing.join();
        eventually(() -> probe.assertCompleted(1));
    }

    @Test
    void aSubscriberReadsWhatItJustWrote() {
        WritableSignal<Integer> copy = graph.signal(-1);
        List<Integer> readBack = new ArrayList<>();
        eager(toPublisher(signal)).afterNext(n -> {
            copy.set(n);
            readBack.add(copy.get());
        });

        signal.set(1);

        assertThat(readBack).containsExactly(1);
    }

    @Test
    void aSubscriberThatWritesBackUsesConstantStack() {
        Probe<Integer> probe = paused(toPublisher(signal)).afterNext(n -> signal.set(Math.min(n + 1, 50_000)));

        Background.runWithStack(256 * 1024, () -> probe.request(Long.MAX_VALUE)).join();

        assertThat(probe.last()).isEqualTo(50_000);
    }

    @Test
    void twoSubscribersThatWriteToEachOtherUseConstantStack() {
        WritableSignal<Integer> echo = graph.signal(0);
        eager(toPublisher(signal)).afterNext(echo::set);
        eager(toPublisher(echo)).afterNext(n -> signal.set(Math.min(n + 1, 20_000)));

        Background.runWithStack(256 * 1024, () -> signal.set(1)).join();

        assertThat(echo.get()).isEqualTo(20_000);
    }

    @Test
    void aLongRelayOfSubscribersUsesConstantStack() {
        SignalGraph large = graphs.createUnchecked();
        List<WritableSignal<Integer>> relay =
                Stream.generate(() -> large.signal(0)).limit(5_000).toList();
        for (int i = 1; i < relay.size(); i++) {
            eager(toPublisher(relay.get(i - 1))).afterNext(relay.get(i)::set);
        }

        Background.runWithStack(256 * 1024, () -> relay.get(0).set(1)).join();

        assertThat(relay.get(relay.size() - 1).get()).isOne();
    }

    @Test
    void aLongChainOfBridgesUsesConstantStack() {
        SignalGraph large = graphs.createUnchecked();
        WritableSignal<Integer> first = large.signal(0);
        Signal<Integer> last = first;
        for (int i = 0; i < 5_000; i++) {
            last = toSignal(large, toPublisher(last));
        }

        Background.runWithStack(256 * 1024, () -> first.set(1)).join();

        assertThat(last.get()).isOne();
    }

    @Test
    void resubscribingFromEachEndingUsesConstantStack() {
        Flux<Integer> repeated = Flux.from(toPublisher(graph.constant(1))).repeat(4_999);

        assertThat(eager(repeated).values()).hasSize(5_000);
    }

    @Test
    void aSubscriberMaySubscribeFromOnNext() {
        Probe<Integer> inner = probe(Long.MAX_VALUE);
        subscribe(toPublisher(signal), 2).afterNext(n -> inner.subscribeTo(toPublisher(signal)));

        signal.set(1);
        signal.set(2);

        inner.assertLive(1, 2);
    }

    @Test
    void aSubscriberMayWaitForTheValueOfAnotherSubscription() {
        WritableSignal<Integer> other = graph.signal(7);
        List<Integer> answers = new ArrayList<>();
        eager(toPublisher(signal))
                .afterNext(n -> answers.add(Flux.from(toPublisher(other)).blockFirst(Duration.ofSeconds(5))));

        signal.set(1);

        assertThat(answers).containsExactly(7);
    }

    @Test
    void anUpstreamMayUseTheGraphFromSubscribeRequestAndCancel() {
        Runnable count = () -> signal.update(n -> n + 1);
        upstream.afterSubscribe(count).afterRequest(count).afterCancel(count);

        graph.effect(source(upstream).whileObserved().into(graph)::get).close();

        assertThat(signal.get()).isEqualTo(3);
    }
}

package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.streams.StreamSignal;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.publisher.TestPublisher;
import reactor.test.subscriber.TestSubscriber;

/** Calls that must return while another thread holds the graph, and callbacks that must run outside any turn. */
class NeverWaitingTest extends GraphFixture {
    final WritableSignal<Integer> number = graph.signal(0);

    @Test
    void itemsAndEndingsAreLeftForTheThreadThatHoldsTheGraph() {
        TestPublisher<Integer> completing = TestPublisher.create();
        TestPublisher<Integer> failing = TestPublisher.create();
        StreamSignal<Integer> completed = StreamSignals.toSignal(graph, completing, 0);
        StreamSignal<Integer> failed = StreamSignals.toSignal(graph, failing, 0);
        List<Thread> threads = valuesOf(completed.map(x -> Thread.currentThread()));

        HeldTurn held = HeldTurn.of(graph);
        completing.next(1).complete();
        failing.error(boom);
        assertThat(threads).hasSize(1);
        held.close();

        assertThat(threads).containsExactly(Thread.currentThread(), held.thread());
        assertThat(completed.get()).isEqualTo(1);
        assertThat(completed.status().get()).isEqualTo(StreamSignal.Status.COMPLETED);
        assertThat(failed.outcome().get()).isEqualTo(failed(boom));
    }

    @Test
    void subscribeRequestAndCancelReturnWhileTheGraphIsBusy() {
        TestSubscriber<Integer> paused = subscribe(number, 0);
        TestSubscriber<Integer> leaving = subscribe(number);
        TestSubscriber<Integer> arriving;

        try (HeldTurn held = HeldTurn.of(graph, () -> number.set(1))) {
            arriving = subscribe(number);
            paused.request(1);
            leaving.cancel();
        }

        assertThat(arriving.getReceivedOnNext()).containsExactly(1);
        assertThat(paused.getReceivedOnNext()).containsExactly(1);
        assertThat(leaving.getReceivedOnNext()).containsExactly(0);
    }

    @Test
    void observationAndStatsAnswerWhileTheGraphIsBusy() {
        Observation<Integer> observation = graph.observe(number);

        try (HeldTurn held = HeldTurn.of(graph, () -> number.set(1))) {
            assertThat(observation.value()).isZero();
            assertThat(observation.outcome()).isEqualTo(ready(0));
            assertThat(graph.stats().backlog()).isZero();
        }

        assertThat(observation.value()).isEqualTo(1);
    }

    @Test
    void itemSentInsideATurnTakesEffectAfterIt() {
        TestPublisher<Integer> upstream = TestPublisher.create();
        StreamSignal<Integer> latest = StreamSignals.toSignal(graph, upstream, 0);
        List<Integer> seen = valuesOf(latest.combine(number, Integer::sum));

        graph.batch(() -> {
            number.set(10);
            upstream.next(1);
            assertThat(latest.get()).isZero();
        });

        assertThat(seen).containsExactly(0, 10, 11);
    }

    @Test
    void subscribersAndUpdateHandlersRunOutsideTheTurn() {
        Runnable check = () -> {
            assertGraphIsFree();
            runs.incrementAndGet();
        };
        graph.observe(number).onUpdate(update -> check.run());
        Flux.from(StreamSignals.toPublisher(number))
                .doOnSubscribe(subscription -> check.run())
                .subscribe(x -> check.run(), error -> {}, check);

        number.set(1);
        number.freeze();

        assertThat(runs).hasValue(6);
    }

    @Test
    void upstreamCallsRunOutsideTheTurnThatCausedThem() {
        Consumer<String> check = call -> {
            assertGraphIsFree();
            log.add(call);
        };
        Flux<Integer> upstream = Flux.<Integer>never()
                .doOnSubscribe(subscription -> check.accept("subscribe"))
                .doOnRequest(n -> check.accept("request"))
                .doOnCancel(() -> check.accept("cancel"));
        graph.effect(() -> {
            if (number.get() == 1) {
                StreamSignals.toSignal(graph, upstream);
            }
        });

        number.set(1);
        number.set(2);

        assertThat(log).containsExactly("subscribe", "request", "cancel");
    }

    @Test
    void blockedSubscriberHoldsUpItsThreadButNotTheGraphNorWorkThatWasLeft() {
        CountDownLatch blocked = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        CountDownLatch posted = new CountDownLatch(1);
        List<Integer> received = new CopyOnWriteArrayList<>();
        Flux.from(StreamSignals.toPublisher(number)).subscribe(x -> {
            received.add(x);
            if (x == 1) {
                blocked.countDown();
                Background.await(release);
            }
        });
        List<Integer> seen = valuesOf(number);

        try (HeldTurn held = HeldTurn.of(graph, () -> number.set(1))) {
            graph.post(posted::countDown);
            held.release();
            Background.await(blocked);
            Background.await(posted);
            number.set(2);
            assertThat(seen).containsExactly(0, 1, 2);
            release.countDown();
        }

        Background.awaitUntil(() -> received.size() == 3);
        assertThat(received).containsExactly(0, 1, 2);
    }
}

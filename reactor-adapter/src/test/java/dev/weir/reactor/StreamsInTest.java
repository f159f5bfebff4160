package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.PendingException;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Feed;
import dev.weir.streams.StreamSignal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import reactor.util.retry.Retry;

class StreamsInTest extends ReactorFixture {

    private final TestPublisher<Integer> upstream = TestPublisher.create();

    @Test
    void signalIsPendingUntilTheFirstItem() {
        Signal<Integer> signal = ReactorSignals.toSignal(graph, upstream.flux());

        upstream.assertMinRequested(Long.MAX_VALUE);
        assertThatThrownBy(signal::get).isInstanceOf(PendingException.class);
        upstream.next(1, 2);
        assertThat(signal.get()).isEqualTo(2);
    }

    @Test
    void initialValueMayBeNull() {
        Signal<Integer> signal = ReactorSignals.toSignal(graph, upstream.flux(), null);

        assertThat(signal.get()).isNull();
        upstream.next(1);
        assertThat(signal.get()).isEqualTo(1);
    }

    @Test
    void monoLeavesItsValueAfterCompleting() {
        StreamSignal<String> signal = ReactorSignals.toSignal(graph, Mono.just("answer"));

        assertThat(signal.get()).isEqualTo("answer");
        assertThat(signal.status().get()).isEqualTo(StreamSignal.Status.COMPLETED);
    }

    @Test
    void emptyMonoFailsTheSignal() {
        Signal<String> signal = ReactorSignals.toSignal(graph, Mono.empty());

        assertThatThrownBy(signal::get).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void errorFailsTheSignalAsItIs() {
        Signal<Integer> signal = ReactorSignals.toSignal(graph, upstream.flux(), 0);
        RuntimeException error = new IllegalStateException("feed down");

        upstream.error(error);

        assertThatThrownBy(signal::get).isSameAs(error);
    }

    @Test
    void closingTheSignalCancelsTheFlux() {
        ReactorSignals.toSignal(graph, upstream.flux()).close();

        upstream.assertCancelled();
    }

    @Test
    void errorAfterCloseGoesToReactorsHook() {
        TestPublisher<Integer> deaf = TestPublisher.createNoncompliant(TestPublisher.Violation.DEFER_CANCELLATION);
        RuntimeException late = new IllegalStateException("too late");
        ReactorSignals.toSignal(graph, deaf).close();

        deaf.error(late);

        assertThat(dropped).containsExactly(late);
        dropped.clear();
    }

    @Test
    void itemEmittedWhileTheLastIsBeingHandledIsKept() {
        Sinks.Many<Integer> sink = Sinks.unsafe().many().multicast().directBestEffort();
        Signal<Integer> signal = ReactorSignals.toSignal(graph, sink.asFlux(), 0);
        graph.effect(() -> {
            if (signal.get() == 1) {
                sink.tryEmitNext(2).orThrow();
            }
        });

        sink.tryEmitNext(1).orThrow();

        assertThat(signal.get()).isEqualTo(2);
    }

    @Test
    void sourceCanFreezeOnCompletion() {
        Signal<Integer> signal = ReactorSignals.source(upstream.flux())
                .initial(0)
                .freezeOnComplete()
                .into(graph);

        StepVerifier.create(ReactorSignals.toFlux(signal))
                .expectNext(0)
                .then(() -> upstream.emit(1))
                .expectNext(1)
                .verifyComplete();
    }

    @Test
    void retryReconnectsALazySource() {
        AtomicInteger connections = new AtomicInteger();
        Flux<String> flaky = Flux.defer(() -> connections.incrementAndGet() == 1
                ? Flux.error(new IOException("refused"))
                : Flux.just("connected").concatWith(Flux.never()));
        Signal<String> signal = ReactorSignals.source(flaky).whileObserved().into(graph);

        StepVerifier.withVirtualTime(
                        () -> ReactorSignals.toFlux(signal).retryWhen(Retry.fixedDelay(1, Duration.ofSeconds(1))))
                .thenAwait(Duration.ofSeconds(1))
                .expectNext("connected")
                .thenCancel()
                .verify();
        assertThat(connections).hasValue(2);
    }

    @Test
    void feedAppliesEveryItemInOrder() {
        List<Integer> applied = new CopyOnWriteArrayList<>();

        Feed feed = ReactorSignals.feed(graph, Flux.range(0, 1_000), applied::add);

        StepVerifier.create(Mono.fromCompletionStage(feed.done())).verifyComplete();
        assertThat(applied).isEqualTo(IntStream.range(0, 1_000).boxed().toList());
    }

    @Test
    void feedAsksForABoundedAmount() {
        ReactorSignals.feed(graph, upstream.flux(), item -> {});

        upstream.assertMinRequested(1).assertMaxRequested(10_000);
    }

    @Test
    void failingFeedRollsItsItemBackAndCancels() {
        WritableSignal<Integer> last = graph.signal(0);
        Feed feed = ReactorSignals.feed(graph, upstream.flux(), item -> {
            last.set(item);
            if (item < 0) {
                throw new IllegalArgumentException("negative");
            }
        });

        upstream.next(1, -1);

        StepVerifier.create(Mono.fromCompletionStage(feed.done())).verifyErrorMessage("negative");
        assertThat(last.get()).isEqualTo(1);
        upstream.assertCancelled();
        assertThat(dropped).singleElement().isInstanceOf(IllegalArgumentException.class);
        dropped.clear();
    }

    @Test
    void switchMapNeverPairsANewKeyWithAnOldAnswer() {
        Map<String, TestPublisher<Integer>> lookups = Map.of("a", TestPublisher.create(), "b", TestPublisher.create());
        WritableSignal<String> key = graph.signal("a");
        Signal<Integer> answer =
                ReactorSignals.switchMap(key, k -> lookups.get(k).flux());
        lookups.get("a").assertNoSubscribers();

        StepVerifier.create(ReactorSignals.watch(graph, () -> key.get() + answer.get()))
                .then(() -> lookups.get("a").next(1))
                .expectNext("a1")
                .then(() -> key.set("b"))
                .then(() -> lookups.get("a").assertCancelled())
                .then(() -> lookups.get("b").next(2))
                .expectNext("b2")
                .thenCancel()
                .verify();
        lookups.get("b").assertCancelled();
    }

    @Test
    void switchMapDropsASlowAnswerForAKeyThatWasLeft() {
        WritableSignal<Integer> seconds = graph.signal(5);
        Signal<String> answer = ReactorSignals.switchMap(
                seconds, s -> Mono.delay(Duration.ofSeconds(s)).thenReturn("after " + s));

        StepVerifier.withVirtualTime(() -> ReactorSignals.toFlux(answer))
                .expectSubscription()
                .expectNoEvent(Duration.ofSeconds(4))
                .then(() -> seconds.set(3))
                .expectNoEvent(Duration.ofSeconds(3))
                .expectNext("after 3")
                .thenCancel()
                .verify();
    }

    @Test
    void fetchThatReturnsNullFailsTheSignal() {
        Signal<String> answer = ReactorSignals.switchMap(graph.signal(1), key -> null);

        StepVerifier.create(ReactorSignals.toFlux(answer))
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(NullPointerException.class)
                        .hasMessageContaining("fetch"));
    }
}

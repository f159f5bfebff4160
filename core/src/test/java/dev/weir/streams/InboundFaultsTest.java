package dev.weir.streams;

import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static dev.weir.testing.Throwables.sneakyThrow;
import static dev.weir.testing.Throwables.throwIf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Scope;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Fault;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.VirtualLibrary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Whatever is thrown on the way in is told exactly once, and the graph goes on. */
@ParameterizedClass
@EnumSource(Fault.class)
class InboundFaultsTest extends StreamTestBase {
    private final WritableSignal<Integer> signal = graph.signal(0);
    private final Probe<Integer> bystander = eager(toPublisher(signal));
    private final Emitter<Integer> upstream = emitter();
    private final Throwable thrown;

    InboundFaultsTest(Fault fault) {
        thrown = fault.create();
    }

    @AfterEach
    void theGraphStillServesOthers() {
        signal.set(1_000_000);
        assertThat(bystander.last()).isEqualTo(1_000_000);
    }

    @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns, so it fits any callback.
    private <T> T fail() {
        throw sneakyThrow(thrown);
    }

    @Test
    void subscribeThatThrowsFailsTheSignal() {
        StreamSignal<Integer> inbound = toSignal(graph, subscriber -> fail());

        assertThat(failureOf(inbound)).isSameAs(thrown);
        assertThat(inbound.status().get()).isEqualTo(Status.FAILED);
    }

    @Test
    void subscribeThatThrowsAfterOnSubscribeIsCancelled() {
        StreamSignal<Integer> inbound = toSignal(graph, upstream.afterSubscribe(this::fail));

        assertThat(failureOf(inbound)).isSameAs(thrown);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void subscribeThatThrowsAfterCompletingIsReported() {
        StreamSignal<Integer> inbound = toSignal(graph, upstream.afterSubscribe(() -> {
            upstream.emit(1);
            upstream.complete();
            fail();
        }));

        assertThat(inbound.get()).isOne();
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void subscribeThatThrowsFailsTheFeed() {
        assertThat(reportedFailureOf(feed(graph, subscriber -> fail(), signal::set)))
                .isSameAs(thrown);
    }

    @Test
    void subscribeThatThrowsEndsTheObserverOfALazySignalAndTheNextTriesAgain() {
        Publisher<Integer> publisher = toPublisher(
                source(upstream.afterSubscribe(this::fail)).whileObserved().into(graph));
        eager(publisher).assertFailed(thrown);
        upstream.afterSubscribe(() -> upstream.emit(1));

        eager(publisher).assertLive(1);
    }

    @Test
    void requestThatThrowsFailsTheSignalAndCancels() {
        StreamSignal<Integer> inbound =
                toSignal(graph, upstream.slowToAcknowledge().afterRequest(this::fail));

        upstream.newest().acknowledge();

        assertThat(failureOf(inbound)).isSameAs(thrown);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void aRefillThatThrowsFailsTheFeedAfterTheItemsThatCame() {
        Feed feed = feed(graph, upstream, signal::set);
        upstream.afterRequest(this::fail);

        int emitted = 0;
        while (upstream.live() == 1 && emitted < 5_000) {
            upstream.emit(++emitted);
        }

        assertThat(reportedFailureOf(feed)).isSameAs(thrown);
        assertThat(signal.get()).isEqualTo(emitted);
        assertThat(upstream.live()).isZero();
    }

    @Test
    void cancelThatThrowsIsReportedAndTheOtherUpstreamsAreCancelled() {
        Emitter<Integer> other = emitter();
        Scope scope = graph.scope(() -> {
            toSignal(graph, other);
            toSignal(graph, upstream.afterCancel(this::fail));
            toSignal(graph, other);
        });

        scope.close();

        assertThat(other.live()).isZero();
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void cancelThatThrowsStillLetsAFeedEndWithItsOwnError() {
        Feed feed = feed(graph, upstream.afterCancel(this::fail), n -> {
            throw boom;
        });

        upstream.emit(1);

        assertThat(failureOf(feed)).isSameAs(boom);
        assertThat(graphs.takeErrors()).containsExactlyInAnyOrder(thrown, boom);
    }

    @Test
    void cancelThatThrowsDoesNotStopASwitch() {
        eager(toPublisher(switchMap(signal, n -> n == 0 ? upstream.afterCancel(this::fail) : Mono.just(n))));
        Probe<Integer> probe = eager(toPublisher(switchMap(signal, Mono::just)));

        signal.set(1);

        probe.assertLive(0, 1);
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void cancelThatThrowsDoesNotEscapeALateOnSubscribe() {
        toSignal(graph, upstream.slowToAcknowledge().afterCancel(this::fail)).close();

        upstream.newest().acknowledge();

        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void writesThatThrowFailOnlyTheFeed() {
        Feed feed = feed(graph, upstream, n -> {
            signal.set(n);
            fail();
        });

        upstream.emit(1);

        assertThat(reportedFailureOf(feed)).isSameAs(thrown);
        assertThat(upstream.live()).isZero();
        bystander.assertLive(0);
    }

    @Test
    void anEffectThatThrowsDoesNotEndTheFeedThatWokeIt() {
        graph.effect(() -> throwIf(signal.get() == 1, thrown));

        Feed feed = feed(graph, Flux.just(1, 2), signal::set);

        assertThat(feed.done()).isCompleted();
        bystander.assertLive(0, 1, 2);
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }

    @Test
    void fetchThatThrowsFailsTheLookupUntilTheKeyChanges() {
        Signal<Integer> answer = switchMap(signal, n -> n == 1 ? fail() : upstream);
        graph.effect(answer.outcome()::get);

        signal.set(1);
        assertThat(failureOf(answer)).isSameAs(thrown);
        assertThat(upstream.live()).isZero();

        signal.set(2);
        upstream.emit(7);
        assertThat(answer.get()).isEqualTo(7);
    }

    @Test
    void anEqualityThatThrowsOnAnItemIsToldOnceAndNotThrownAtTheEmitter() {
        StreamSignal<Integer> inbound = source(upstream)
                .initial(0)
                .equality((a, b) -> a + b == 1 ? fail() : a.equals(b))
                .into(graph);

        upstream.emit(1);

        List<Throwable> told = new ArrayList<>(graphs.takeErrors());
        told.add(failureOf(inbound));
        assertThat(told).containsOnlyOnce(thrown);
    }

    @Test
    void anEqualityThatThrowsOnTheLastItemDoesNotLoseTheEnding() {
        StreamSignal<Integer> inbound =
                source(upstream).initial(0).equality((a, b) -> fail()).into(graph);

        whileBusy(() -> {
            upstream.emit(1);
            upstream.complete();
        });

        assertThat(inbound.status().get()).isNotEqualTo(Status.ACTIVE);
        List<Throwable> told = new ArrayList<>(graphs.takeErrors());
        told.add(failureOf(inbound));
        assertThat(told).containsOnlyOnce(thrown);
    }

    @Test
    void aGraceThatCannotBeTimedEndsAtOnce() {
        VirtualLibrary broken = new VirtualLibrary() {
            @Override
            public synchronized Runnable schedule(Runnable task, Duration delay) {
                return fail();
            }
        };
        StreamSignal<Integer> lazy = Bridge.of(broken)
                .source(upstream)
                .whileObserved(Duration.ofSeconds(1))
                .into(graph);

        graph.effect(lazy::get).close();

        assertThat(upstream.live()).isZero();
        assertThat(Stream.concat(broken.takeUndelivered().stream(), graphs.takeErrors().stream()))
                .containsExactly(thrown);
    }

    @Test
    void aGraphExecutorThatThrowsLosesNoItem() {
        SignalGraph refusing = graphs.create(builder -> builder.executor(task -> fail()));
        AtomicInteger applied = new AtomicInteger();
        feed(refusing, upstream, n -> applied.incrementAndGet());
        int requested = Math.toIntExact(upstream.newest().demand());

        whileBusy(refusing, () -> {
            IntStream.range(0, 5_000).forEach(i -> refusing.post(() -> {}));
            IntStream.range(0, requested).forEach(upstream::emit);
        });

        assertThat(applied).hasValue(requested);
        assertThat(upstream.newest().demand()).isPositive();
        assertThat(graphs.takeErrors()).containsExactly(thrown);
    }
}

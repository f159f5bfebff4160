package dev.weir.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.rxjava.RxSignals;
import dev.weir.streams.BufferOverflowException;
import dev.weir.streams.Delivery;
import dev.weir.streams.Feed;
import dev.weir.streams.FlowSignals;
import dev.weir.streams.StreamSignals;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.exceptions.MissingBackpressureException;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

/** Flux, then a signal, then a Flowable, then a signal of a second graph, then a Flux again. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AcrossLibrariesTest {

    private final List<Throwable> handled = new CopyOnWriteArrayList<>();
    private final SignalGraph first = checkedGraph("first");
    private final SignalGraph second = checkedGraph("second");
    private final TestPublisher<Integer> upstream = TestPublisher.create();

    @AfterEach
    void noErrorWasLeftToTheHandlers() {
        first.close();
        second.close();
        assertThat(handled).isEmpty();
    }

    @Test
    void valuesAndCompletionTravelTheWholeWay() {
        StepVerifier.create(roundTrip(upstream))
                .then(() -> upstream.next(1))
                .expectNext(11)
                .then(() -> upstream.next(1).emit(2))
                .expectNext(22)
                .verifyComplete();
    }

    @Test
    void checkedErrorArrivesAsItWasSent() {
        IOException error = new IOException("feed down");

        StepVerifier.create(roundTrip(upstream))
                .then(() -> upstream.next(1))
                .expectNext(11)
                .then(() -> upstream.error(error))
                .verifyErrorMatches(error::equals);
    }

    @Test
    void sourceIsHeldFromTheFirstSubscriberUntilTheLastCancels() {
        Flux<Integer> flux = roundTrip(upstream);
        upstream.assertNoSubscribers();

        Disposable one = flux.subscribe();
        Disposable other = flux.subscribe();
        one.dispose();
        upstream.assertSubscribers(1);

        other.dispose();
        upstream.assertNoSubscribers().assertCancelled();
    }

    @Test
    void slowSubscriberSkipsToTheNewestValueAndDelaysNobody() {
        Flux<Integer> flux = roundTrip(upstream);
        List<Integer> fast = new ArrayList<>();
        flux.subscribe(fast::add);

        StepVerifier.create(flux, 1)
                .then(() -> upstream.next(1, 2, 3))
                .expectNext(11)
                .then(() -> assertThat(fast).containsExactly(11, 22, 33))
                .thenRequest(1)
                .expectNext(33)
                .thenCancel()
                .verify();
    }

    @Test
    void newSubscriberReconnectsBothGraphsAfterAFailure() {
        AtomicInteger connections = new AtomicInteger();
        Flux<Integer> flux = roundTrip(Flux.defer(
                () -> connections.incrementAndGet() == 1 ? Flux.error(new IOException("refused")) : upstream));

        StepVerifier.create(flux).verifyErrorMessage("refused");
        StepVerifier.create(flux)
                .then(() -> upstream.next(3))
                .expectNext(33)
                .thenCancel()
                .verify();
    }

    @Test
    void closingTheFirstGraphEndsBothSides() {
        StepVerifier.create(roundTrip(upstream))
                .then(() -> upstream.next(1))
                .expectNext(11)
                .then(first::close)
                .verifyComplete();
        upstream.assertCancelled();
    }

    @Test
    void closingTheSecondGraphReleasesTheSource() {
        StepVerifier.create(roundTrip(upstream)).then(second::close).verifyComplete();
        upstream.assertCancelled();
    }

    @Test
    void floodAcrossThreadsShowsOnlyWholeValuesAndEndsOnTheLast() {
        Flux<Integer> flood = Flux.range(1, 20_000).subscribeOn(Schedulers.parallel());

        List<Integer> seen =
                roundTrip(flood).publishOn(Schedulers.single(), 1).collectList().block();

        assertThat(seen)
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(n -> n % 11 == 0)
                .endsWith(220_000);
    }

    @Test
    void feedsFromThreeLibrariesShareOneGraphAndLoseNothing() {
        WritableSignal<Integer> count = first.signal(0);
        Consumer<Integer> tally = item -> count.update(n -> n + 1);
        Flux<Integer> flux = Flux.range(0, 5_000).subscribeOn(Schedulers.parallel());
        Observable<Integer> observable =
                Observable.range(0, 5_000).subscribeOn(io.reactivex.rxjava3.schedulers.Schedulers.computation());

        List<Feed> feeds = List.of(
                ReactorSignals.feed(first, flux, tally),
                RxSignals.feed(first, observable, tally),
                FlowSignals.feed(first, FlowAdapters.toFlowPublisher(flux), tally));

        feeds.forEach(feed -> feed.done().toCompletableFuture().join());
        assertThat(count.get()).isEqualTo(15_000);
    }

    @Test
    void eachLibrarySeesItsOwnOverflowErrorFromOneDelivery() {
        WritableSignal<Integer> number = first.signal(1);
        Delivery buffer = Delivery.buffer(1);
        TestSubscriber<Integer> reactor = new TestSubscriber<>(0);
        TestSubscriber<Integer> plain = new TestSubscriber<>(0);
        TestSubscriber<Integer> rx = RxSignals.toFlowable(number, buffer).test(0);
        ReactorSignals.toFlux(number, buffer).subscribe(reactor);
        StreamSignals.toPublisher(number, buffer).subscribe(plain);

        number.set(2);

        reactor.requestMore(1).assertValues(1).assertError(Exceptions::isOverflow);
        rx.requestMore(1).assertFailure(MissingBackpressureException.class, 1);
        plain.requestMore(1).assertFailure(BufferOverflowException.class, 1);
    }

    @Test
    void patchesMirrorAMapIntoAnotherGraph() {
        WritableSignalMap<String, Integer> original = first.signalMap();
        WritableSignalMap<String, Integer> mirror = second.signalMap();
        original.put("a", 1);
        ReactorSignals.feed(second, RxSignals.patches(original), patch -> {
            patch.updated().forEach(mirror::put);
            patch.removed().forEach(mirror::remove);
        });

        first.batch(() -> {
            original.put("b", 2);
            original.remove("a");
        });

        assertThat(mirror.snapshot().get()).isEqualTo(Map.of("b", 2));
    }

    @Test
    void twoGraphsThatFeedEachOtherDoNotDeadlock() {
        int rounds = 5_000;
        WritableSignal<Integer> ping = first.signal(0);
        WritableSignal<Integer> pong = second.signal(0);
        RxSignals.feed(second, ReactorSignals.toFlux(ping), n -> pong.update(old -> Math.max(old, n)));
        ReactorSignals.feed(first, RxSignals.toFlowable(pong), n -> ping.update(old -> Math.max(old, n)));

        Flux.just(ping, pong)
                .flatMap(signal -> Flux.range(1, rounds)
                        .doOnNext(n -> signal.update(old -> Math.max(old, signal.equals(ping) ? n : 2 * n)))
                        .subscribeOn(Schedulers.boundedElastic()))
                .blockLast();

        await().until(() -> ping.get() == 2 * rounds && pong.get() == 2 * rounds);
    }

    /** Multiplies by 11 through a diamond, so that a half-applied update would not be a multiple of 11. */
    private Flux<Integer> roundTrip(Publisher<Integer> source) {
        Signal<Integer> in =
                ReactorSignals.source(source).whileObserved().freezeOnComplete().into(first);
        Flowable<Integer> between = RxSignals.toFlowable(in.combine(in.map(n -> n * 10), Integer::sum));
        return ReactorSignals.toFlux(
                RxSignals.source(between).whileObserved().freezeOnComplete().into(second));
    }

    private SignalGraph checkedGraph(String name) {
        return SignalGraph.builder()
                .name(name)
                .debug()
                .errorHandler(handled::add)
                .build();
    }
}

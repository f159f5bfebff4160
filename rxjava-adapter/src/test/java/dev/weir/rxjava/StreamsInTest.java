package dev.weir.rxjava;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.PendingException;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Feed;
import dev.weir.streams.StreamSignal;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.exceptions.UndeliverableException;
import io.reactivex.rxjava3.processors.PublishProcessor;
import io.reactivex.rxjava3.subjects.MaybeSubject;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.SingleSubject;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

class StreamsInTest extends RxFixture {

    private final PublishProcessor<Integer> flowable = PublishProcessor.create();
    private final PublishSubject<Integer> observable = PublishSubject.create();
    private final SingleSubject<Integer> single = SingleSubject.create();
    private final MaybeSubject<Integer> maybe = MaybeSubject.create();

    @Test
    void everyKindOfSourceIsPendingUntilItEmits() {
        List<StreamSignal<Integer>> signals = signalOfEachKind();
        assertThat(signals).allSatisfy(signal -> assertThatThrownBy(signal::get).isInstanceOf(PendingException.class));

        emitFromEachKind();

        assertThat(signals).map(Signal::get).containsExactly(1, 2, 3, 4);
    }

    @Test
    void everyKindOfSourceTakesAnInitialValue() {
        List<Signal<Integer>> signals = List.of(
                RxSignals.toSignal(graph, flowable, -1),
                RxSignals.toSignal(graph, observable, -2),
                RxSignals.toSignal(graph, single, -3),
                RxSignals.toSignal(graph, maybe, null));
        assertThat(signals).map(Signal::get).containsExactly(-1, -2, -3, null);

        emitFromEachKind();

        assertThat(signals).map(Signal::get).containsExactly(1, 2, 3, 4);
    }

    @Test
    void everyKindOfSourceFailsItsSignalWithTheSameError() {
        List<StreamSignal<Integer>> signals = signalOfEachKind();
        RuntimeException error = new IllegalStateException("down");

        flowable.onError(error);
        observable.onError(error);
        single.onError(error);
        maybe.onError(error);

        assertThat(signals).allSatisfy(signal -> assertThatThrownBy(signal::get).isSameAs(error));
    }

    @Test
    void everyKindOfSourceIsReleasedOnClose() {
        List<StreamSignal<Integer>> signals = signalOfEachKind();
        assertThat(subscribed()).containsOnly(true);

        signals.forEach(StreamSignal::close);

        assertThat(subscribed()).containsOnly(false);
    }

    @Test
    void everyKindOfSourceCanWaitUntilItIsObserved() {
        List<StreamSignal<Integer>> signals = Stream.of(
                        RxSignals.source(flowable),
                        RxSignals.source(observable),
                        RxSignals.source(single),
                        RxSignals.source(maybe))
                .map(source -> source.whileObserved().into(graph))
                .toList();
        assertThat(subscribed()).containsOnly(false);

        List<TestSubscriber<Integer>> subscribers = signals.stream()
                .map(signal -> RxSignals.toFlowable(signal).test())
                .toList();
        emitFromEachKind();

        assertThat(subscribers).flatMap(TestSubscriber::values).containsExactly(1, 2, 3, 4);
    }

    @Test
    void everyKindOfSourceCanFeed() {
        List<Integer> applied = new ArrayList<>();
        RxSignals.feed(graph, flowable, applied::add);
        RxSignals.feed(graph, observable, applied::add);
        RxSignals.feed(graph, single, applied::add);
        RxSignals.feed(graph, maybe, applied::add);

        emitFromEachKind();

        assertThat(applied).containsExactly(1, 2, 3, 4);
    }

    @Test
    void everyKindOfSourceCanAnswerALookup() {
        Signal<String> key = graph.signal("key");
        Signal<Integer> a = RxSignals.switchMap(key, k -> flowable);
        Signal<Integer> b = RxSignals.switchMapObservable(key, k -> observable);
        Signal<Integer> c = RxSignals.switchMapSingle(key, k -> single);
        Signal<Integer> d = RxSignals.switchMapMaybe(key, k -> maybe);
        TestSubscriber<List<Integer>> answers = RxSignals.watch(
                        graph, () -> List.of(a.get(), b.get(), c.get(), d.get()))
                .test();

        emitFromEachKind();

        answers.assertValuesOnly(List.of(1, 2, 3, 4));
    }

    @Test
    void emptyMaybeFailsTheSignalUnlessThereIsAnInitialValue() {
        assertThatThrownBy(RxSignals.toSignal(graph, Maybe.empty())::get).isInstanceOf(NoSuchElementException.class);
        assertThat(RxSignals.toSignal(graph, Maybe.empty(), "default").get()).isEqualTo("default");
    }

    @Test
    void itemEmittedWhileTheLastIsBeingHandledIsKept() {
        Signal<Integer> signal = RxSignals.toSignal(graph, flowable, 0);
        graph.effect(() -> {
            if (signal.get() == 1) {
                flowable.onNext(2);
            }
        });

        flowable.onNext(1);

        assertThat(signal.get()).isEqualTo(2);
    }

    @Test
    void observableThatOutrunsItsFeedLosesNothingBeforeItsError() {
        List<Integer> applied = new CopyOnWriteArrayList<>();
        Feed feed = RxSignals.feed(graph, observable, applied::add);
        List<Integer> items = IntStream.range(0, 5_000).boxed().toList();

        graph.batch(() -> {
            items.forEach(observable::onNext);
            observable.onError(new IOException("after the items"));
        });

        assertThatThrownBy(feed.done().toCompletableFuture()::get).hasRootCauseMessage("after the items");
        assertThat(applied).isEqualTo(items);
        assertThat(undeliverable)
                .as("the failure, since nobody had asked for done()")
                .hasSize(1);
        undeliverable.clear();
    }

    @Test
    void errorAfterCloseGoesToRxJavasHook() {
        AtomicReference<Subscriber<? super Integer>> bridge = new AtomicReference<>();
        Publisher<Integer> deaf = subscriber -> {
            bridge.set(subscriber);
            flowable.subscribe(subscriber);
        };
        IOException late = new IOException("too late");
        RxSignals.toSignal(graph, deaf).close();

        bridge.get().onError(late);

        assertThat(undeliverable).singleElement().isInstanceOf(UndeliverableException.class);
        assertThat(undeliverable.remove(0)).cause().isSameAs(late);
    }

    @Test
    void switchMapNeverPairsANewKeyWithAnOldAnswer() {
        WritableSignal<Integer> seconds = graph.signal(1);
        Signal<Integer> echo =
                RxSignals.switchMapSingle(seconds, s -> Single.just(s).delay(s, SECONDS));
        TestSubscriber<String> pairs =
                RxSignals.watch(graph, () -> seconds.get() + ":" + echo.get()).test();

        clock.advanceTimeBy(1, SECONDS);
        seconds.set(2);
        clock.advanceTimeBy(1, SECONDS);
        seconds.set(3);
        clock.advanceTimeBy(3, SECONDS);

        pairs.assertValuesOnly("1:1", "3:3");
    }

    @Test
    void fetchThatReturnsNullFailsTheSignal() {
        RxSignals.toFlowable(RxSignals.switchMapSingle(graph.signal(1), key -> null))
                .test()
                .assertError(error -> error instanceof NullPointerException
                        && error.getMessage().contains("fetch"));
    }

    private List<StreamSignal<Integer>> signalOfEachKind() {
        return List.of(
                RxSignals.toSignal(graph, flowable),
                RxSignals.toSignal(graph, observable),
                RxSignals.toSignal(graph, single),
                RxSignals.toSignal(graph, maybe));
    }

    private void emitFromEachKind() {
        flowable.onNext(1);
        observable.onNext(2);
        single.onSuccess(3);
        maybe.onSuccess(4);
    }

    private List<Boolean> subscribed() {
        return List.of(
                flowable.hasSubscribers(), observable.hasObservers(), single.hasObservers(), maybe.hasObservers());
    }
}

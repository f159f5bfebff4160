package dev.weir.rxjava;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Delivery;
import dev.weir.streams.MapPatch;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.exceptions.MissingBackpressureException;
import io.reactivex.rxjava3.observers.TestObserver;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StreamsOutTest extends RxFixture {

    private final WritableSignal<Integer> number = graph.signal(1).named("number");

    @Test
    void diamondEmitsOneRightValueForEachChange() {
        Signal<Integer> sum = number.combine(number.map(n -> n * 10), Integer::sum);
        TestSubscriber<Integer> subscriber = RxSignals.toFlowable(sum).test();
        TestObserver<Integer> observer = RxSignals.toObservable(sum).test();

        number.set(2);
        number.freeze();

        subscriber.assertResult(11, 22);
        observer.assertResult(11, 22);
    }

    @Test
    void nothingIsComputedWithoutDemand() {
        List<Integer> computed = new ArrayList<>();
        Flowable<Integer> flowable = RxSignals.watch(graph, () -> {
            computed.add(number.get());
            return number.get();
        });
        TestSubscriber<Integer> subscriber = flowable.test(1);

        List.of(2, 3, 4).forEach(number::set);

        subscriber.requestMore(1).assertValuesOnly(1, 4);
        assertThat(computed).containsExactly(1, 4);
    }

    @Test
    void fullBufferEndsWithRxJavasOverflowError() {
        TestSubscriber<Integer> subscriber =
                RxSignals.toFlowable(number, Delivery.buffer(2)).test(0);

        List.of(2, 3).forEach(number::set);

        subscriber.assertEmpty().requestMore(10).assertFailure(MissingBackpressureException.class, 1, 2);
    }

    @Test
    void checkedFailureArrivesUnwrapped() {
        IOException error = new IOException("disk");
        TestSubscriber<Integer> subscriber = RxSignals.toFlowable(number).test();

        number.fail(error);

        subscriber.assertValues(1).assertError(error);
        RxSignals.toObservable(number).test().assertError(error);
        RxSignals.toSingle(number).test().assertError(error);
    }

    @Test
    void nullEndsTheStreamAndNamesTheSignal() {
        number.set(null);

        RxSignals.toObservable(number)
                .test()
                .assertError(error -> error instanceof NullPointerException
                        && error.getMessage().contains("number"));
    }

    @Test
    void disposingAnObserverReleasesTheSource() {
        PublishSubject<Integer> upstream = PublishSubject.create();
        TestObserver<Integer> observer = RxSignals.toObservable(
                        RxSignals.source(upstream).whileObserved().into(graph))
                .test();
        assertThat(upstream.hasObservers()).isTrue();

        observer.dispose();

        assertThat(upstream.hasObservers()).isFalse();
    }

    @Test
    void subscriberThatThrowsGoesToRxJavasHookAndOthersAreServed() {
        RuntimeException error = new IllegalStateException("broken subscriber");
        RxSignals.toFlowable(number).subscribe(new TestSubscriber<Integer>() {
            @Override
            public void onNext(Integer n) {
                if (n > 1) {
                    throw error;
                }
            }
        });
        TestSubscriber<Integer> other = RxSignals.toFlowable(number).test();

        number.set(2);
        number.set(3);

        other.assertValuesOnly(1, 2, 3);
        assertThat(undeliverable).containsExactly(error);
        undeliverable.clear();
    }

    @Test
    void singleWaitsForAPendingSignalAndThenReleasesIt() {
        PublishSubject<String> upstream = PublishSubject.create();
        TestObserver<String> observer = RxSignals.toSingle(
                        RxSignals.source(upstream).whileObserved().into(graph))
                .test();
        observer.assertEmpty();

        upstream.onNext("ready");

        observer.assertResult("ready");
        assertThat(upstream.hasObservers()).isFalse();
    }

    @Test
    void singleSaysWhyThereWillBeNoValue() {
        TestObserver<Object> observer =
                RxSignals.toSingle(graph.pendingSignal()).test();

        graph.close();

        observer.assertError(error ->
                error instanceof NoSuchElementException && error.getMessage().contains("closed"));
    }

    @Test
    void patchesStartWithTheWholeMapAndMergeWhileThereIsNoDemand() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        map.put("b", 2);
        TestSubscriber<MapPatch<String, Integer>> subscriber =
                RxSignals.patches(map).test(1);

        map.put("c", 3);
        map.put("c", 4);
        map.remove("a");
        subscriber.request(1);

        assertThat(subscriber.values()).map(MapPatch::updated).containsExactly(Map.of("a", 1, "b", 2), Map.of("c", 4));
        assertThat(subscriber.values()).map(MapPatch::removed).containsExactly(Set.of(), Set.of("a"));
    }
}

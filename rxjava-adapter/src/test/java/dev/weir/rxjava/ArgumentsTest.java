package dev.weir.rxjava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Maybe;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.core.Single;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ArgumentsTest extends RxFixture {

    @Test
    void nullIsRefusedAtOnceByName() {
        WritableSignal<Integer> signal = graph.signal(1);
        Flowable<Integer> flowable = Flowable.never();

        assertRefused("graph", () -> RxSignals.toSignal(null, flowable));
        assertRefused("source", () -> RxSignals.toSignal(graph, (Flowable<Integer>) null));
        assertRefused("source", () -> RxSignals.toSignal(graph, (Observable<Integer>) null));
        assertRefused("source", () -> RxSignals.toSignal(graph, (Single<Integer>) null, 1));
        assertRefused("source", () -> RxSignals.source((Maybe<Integer>) null));
        assertRefused("source", () -> RxSignals.feed(graph, (Observable<Integer>) null, signal::set));
        assertRefused("writes", () -> RxSignals.feed(graph, flowable, null));
        assertRefused("key", () -> RxSignals.switchMap(null, key -> flowable));
        assertRefused("fetch", () -> RxSignals.switchMap(signal, null));
        assertRefused("fetch", () -> RxSignals.switchMapMaybe(signal, null));
        assertRefused("signal", () -> RxSignals.toFlowable(null));
        assertRefused("signal", () -> RxSignals.toObservable(null));
        assertRefused("signal", () -> RxSignals.toSingle(null));
        assertRefused("delivery", () -> RxSignals.toFlowable(signal, (Delivery) null));
        assertRefused("delivery", () -> RxSignals.toFlowable(signal, null, clock));
        assertRefused("scheduler", () -> RxSignals.toFlowable(signal, (Scheduler) null));
        assertRefused("reads", () -> RxSignals.watch(graph, null));
        assertRefused("map", () -> RxSignals.patches(null));
        assertRefused("graph", () -> RxSignals.effect(null, clock, () -> {}));
        assertRefused("scheduler", () -> RxSignals.effect(graph, null, () -> {}));

        RxSignals.toSingle(signal).test().assertResult(1);
    }

    @Test
    void publisherMayBeALambda() {
        Signal<Integer> signal =
                RxSignals.toSignal(graph, subscriber -> Flowable.just(1).subscribe(subscriber));

        assertThat(signal.get()).isEqualTo(1);
    }

    private static void assertRefused(String parameter, ThrowingCallable call) {
        assertThatNullPointerException().isThrownBy(call).withMessageStartingWith(parameter);
    }
}

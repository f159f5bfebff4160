package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class ArgumentsTest extends ReactorFixture {

    @Test
    void nullIsRefusedAtOnceByName() {
        WritableSignal<Integer> signal = graph.signal(1);
        Flux<Integer> flux = Flux.never();

        assertRefused("graph", () -> ReactorSignals.toSignal(null, flux));
        assertRefused("source", () -> ReactorSignals.toSignal(graph, null));
        assertRefused("source", () -> ReactorSignals.toSignal(graph, null, 1));
        assertRefused("source", () -> ReactorSignals.source(null));
        assertRefused("source", () -> ReactorSignals.feed(graph, null, signal::set));
        assertRefused("writes", () -> ReactorSignals.feed(graph, flux, null));
        assertRefused("key", () -> ReactorSignals.switchMap(null, key -> flux));
        assertRefused("fetch", () -> ReactorSignals.switchMap(signal, null));
        assertRefused("signal", () -> ReactorSignals.toFlux(null));
        assertRefused("signal", () -> ReactorSignals.toMono(null));
        assertRefused("delivery", () -> ReactorSignals.toFlux(signal, (Delivery) null));
        assertRefused("delivery", () -> ReactorSignals.toFlux(signal, null, Schedulers.immediate()));
        assertRefused("scheduler", () -> ReactorSignals.toFlux(signal, (Scheduler) null));
        assertRefused("reads", () -> ReactorSignals.watch(graph, null));
        assertRefused("map", () -> ReactorSignals.patches(null));
        assertRefused("graph", () -> ReactorSignals.effect(null, Schedulers.immediate(), () -> {}));
        assertRefused("scheduler", () -> ReactorSignals.effect(graph, null, () -> {}));

        StepVerifier.create(ReactorSignals.toMono(signal)).expectNext(1).verifyComplete();
    }

    private static void assertRefused(String parameter, ThrowingCallable call) {
        assertThatNullPointerException().isThrownBy(call).withMessageStartingWith(parameter);
    }
}

package dev.weir.docs;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.rxjava.RxSignals;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignal;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

/** The samples of docs/backpressure.md. */
class BackpressureTest extends Samples {
    @Test
    void aLazySourceIsSubscribedOnlyWhileObserved() {
        TestPublisher<Integer> publisher = TestPublisher.create();
        Flux<Integer> ticks = publisher.flux();
        // sample: lazy
        StreamSignal<Integer> price = ReactorSignals.source(ticks)
                .initial(100)
                .whileObserved(Duration.ofSeconds(5))
                .into(graph);
        // end sample

        publisher.assertNoSubscribers();
        graph.effect(price::get);
        publisher.assertSubscribers(1);
    }

    @Test
    void aNewKeyIsPendingUntilItsAnswerComes() {
        // sample: lookup
        Map<Integer, Mono<String>> names = Map.of(1, Mono.just("Acme"), 2, Mono.never());
        WritableSignal<Integer> id = graph.signal(1);
        Signal<String> name = ReactorSignals.switchMap(id, names::get).orElse("loading");

        StepVerifier.create(ReactorSignals.watch(graph, () -> id.get() + ": " + name.get()))
                .thenConsumeWhile("1: loading"::equals)
                .expectNext("1: Acme")
                .then(() -> id.set(2))
                .expectNext("2: loading") // never "2: Acme"
                .thenCancel()
                .verify(Duration.ofSeconds(10));
        // end sample
    }

    @Test
    void nothingIsComputedWithoutDemand() {
        // sample: demand
        AtomicInteger runs = new AtomicInteger();
        WritableSignal<Integer> input = graph.signal(0);
        Signal<String> report = input.map(n -> "run " + runs.incrementAndGet() + " saw " + n);

        TestSubscriber<String> slow = RxSignals.toFlowable(report).test(1);
        for (int i = 1; i <= 1_000; i++) {
            input.set(i);
        }
        slow.request(1);

        slow.assertValuesOnly("run 1 saw 0", "run 2 saw 1000");
        // end sample
    }

    @Test
    void aPacedStreamSkipsToTheLastValue() {
        // sample: pace
        WritableSignal<Integer> input = graph.signal(0);
        Delivery paced = Delivery.atMostEvery(Duration.ofMillis(100));

        StepVerifier.withVirtualTime(() -> ReactorSignals.toFlux(input, paced))
                .expectNext(0)
                .then(() -> List.of(1, 2, 3).forEach(input::set))
                .expectNoEvent(Duration.ofMillis(100))
                .expectNext(3)
                .thenCancel()
                .verify(Duration.ofSeconds(10));
        // end sample
    }
}

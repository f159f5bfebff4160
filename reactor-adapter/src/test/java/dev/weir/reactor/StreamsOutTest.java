package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Delivery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class StreamsOutTest extends ReactorFixture {

    private final WritableSignal<Integer> number = graph.signal(1).named("number");

    @Test
    void diamondEmitsOneRightValueForEachChange() {
        Signal<Integer> tens = number.map(n -> n * 10);

        StepVerifier.create(ReactorSignals.toFlux(number.combine(tens, Integer::sum)))
                .expectNext(11)
                .then(() -> number.set(2))
                .expectNext(22)
                .then(graph::close)
                .verifyComplete();
    }

    @Test
    void nothingIsComputedWithoutDemand() {
        List<Integer> computed = new ArrayList<>();
        Flux<Integer> flux = ReactorSignals.watch(graph, () -> {
            computed.add(number.get());
            return number.get();
        });

        StepVerifier.create(flux, 1)
                .expectNext(1)
                .then(() -> List.of(2, 3, 4).forEach(number::set))
                .thenRequest(1)
                .expectNext(4)
                .thenCancel()
                .verify();
        assertThat(computed).containsExactly(1, 4);
    }

    @Test
    void fullBufferEndsWithReactorsOverflowError() {
        StepVerifier.create(ReactorSignals.toFlux(number, Delivery.buffer(2)), 0)
                .then(() -> List.of(2, 3).forEach(number::set))
                .thenRequest(10)
                .expectNext(1, 2)
                .verifyErrorMatches(Exceptions::isOverflow);
    }

    @Test
    void watchTakesADelivery() {
        StepVerifier.create(ReactorSignals.watch(graph, number::get, Delivery.dropOldest(2)), 0)
                .then(() -> List.of(2, 3, 4).forEach(number::set))
                .thenRequest(10)
                .expectNext(3, 4)
                .thenCancel()
                .verify();
    }

    @Test
    void checkedFailureArrivesUnwrapped() {
        IOException error = new IOException("disk");

        StepVerifier.create(ReactorSignals.toFlux(number))
                .expectNext(1)
                .then(() -> number.fail(error))
                .verifyErrorMatches(error::equals);
    }

    @Test
    void nullEndsTheFluxAndNamesTheSignal() {
        number.set(null);

        StepVerifier.create(ReactorSignals.toFlux(number))
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(NullPointerException.class)
                        .hasMessageContaining("number"));
    }

    @Test
    void subscriberThatThrowsGoesToReactorsHookAndOthersAreServed() {
        // Reactor's subscribers pass what they catch to onError, but let a LinkageError through.
        Error error = new NoClassDefFoundError("missing");
        List<Integer> served = new ArrayList<>();
        ReactorSignals.toFlux(number).subscribe(n -> {
            if (n == 2) {
                throw error;
            }
        });
        ReactorSignals.toFlux(number).subscribe(served::add);

        number.set(2);
        number.set(3);

        assertThat(served).containsExactly(1, 2, 3);
        assertThat(dropped).containsExactly(error);
        dropped.clear();
    }

    @Test
    void monoGivesEachSubscriberTheCurrentValue() {
        Mono<Integer> mono = ReactorSignals.toMono(number);

        StepVerifier.create(mono).expectNext(1).verifyComplete();
        number.set(2);
        StepVerifier.create(mono).expectNext(2).verifyComplete();
    }

    @Test
    void monoWaitsForAPendingSignalAndThenReleasesIt() {
        TestPublisher<String> upstream = TestPublisher.create();
        Signal<String> lazy = ReactorSignals.source(upstream).whileObserved().into(graph);

        StepVerifier.create(ReactorSignals.toMono(lazy))
                .then(() -> upstream.next("ready"))
                .expectNext("ready")
                .verifyComplete();
        upstream.assertCancelled();
    }

    @Test
    void monoFailsWithItsSignal() {
        number.fail(new IOException("disk"));

        StepVerifier.create(ReactorSignals.toMono(number)).verifyError(IOException.class);
    }

    @Test
    void monoIsEmptyIfTheGraphClosesFirst() {
        StepVerifier.create(ReactorSignals.toMono(graph.pendingSignal()))
                .then(graph::close)
                .verifyComplete();
    }

    @Test
    void patchesStartWithTheWholeMapAndMergeWhileThereIsNoDemand() {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        map.put("b", 2);

        StepVerifier.create(ReactorSignals.patches(map), 1)
                .assertNext(patch -> assertThat(patch.updated()).isEqualTo(Map.of("a", 1, "b", 2)))
                .then(() -> {
                    map.put("c", 3);
                    map.put("c", 4);
                    map.remove("a");
                })
                .thenRequest(1)
                .assertNext(patch -> {
                    assertThat(patch.updated()).isEqualTo(Map.of("c", 4));
                    assertThat(patch.removed()).containsExactly("a");
                })
                .thenCancel()
                .verify();
    }
}

package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Lookups;
import dev.weir.streams.StreamSignal;
import dev.weir.streams.StreamSignal.Status;
import example.shop.Backend;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** The samples of docs/lookups.md, against a server on loopback. */
class LookupsTest extends Samples {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    record Customer(String name, int call) {}

    record Order(int customerId) {}

    record Row(Order order, Customer customer) {}

    private final Backend backend = new Backend();
    private final WebClient client = WebClient.create(backend.url());

    @AfterEach
    void stopTheBackend() {
        graph.close();
        backend.close();
    }

    private Mono<Customer> fetch(int id) {
        return client.get().uri("/customers/{id}", id).retrieve().bodyToMono(Customer.class);
    }

    @Test
    void ordersShareTheirCustomers() {
        WritableSignalMap<Integer, Order> orders = graph.signalMap();
        graph.batch(() -> IntStream.range(0, 1_000).forEach(id -> orders.put(id, new Order(id % 50))));
        // sample: loader
        Lookups<Integer, Customer> customers = ReactorSignals.loader((Integer id) -> client.get()
                        .uri("/customers/{id}", id)
                        .retrieve()
                        .bodyToMono(Customer.class)
                        .timeout(Duration.ofSeconds(20))
                        .retry(2))
                .keepFor(Duration.ofMinutes(1))
                .maxConcurrent(16)
                .into(graph);
        // end sample
        // sample: rows
        SignalMap<Integer, Row> rows = orders.mapValues(
                (id, order) -> new Row(order, customers.at(order.customerId()).get()));
        // end sample

        Map<Integer, Row> all = ReactorSignals.toMono(rows.snapshot()).block(PATIENCE);

        assertThat(all).hasSize(1_000);
        assertThat(all.get(57).customer().name()).startsWith("customers/7 ");
        assertThat(backend.calls()).isEqualTo(50);
    }

    @Test
    void eachReadCallsTheBackend() {
        WritableSignal<Integer> id = graph.signal(1);
        // sample: once
        Signal<Customer> customer = ReactorSignals.switchMap(id, this::fetch);
        Mono<Customer> fresh = ReactorSignals.toMono(customer, Duration.ofSeconds(20)); // a call for each subscriber
        // end sample

        assertThat(fresh.repeat(2).map(Customer::call).collectList().block(PATIENCE))
                .containsExactly(1, 2, 3);
    }

    @Test
    void aFallbackSettlesUntilItIsAskedToReconnect() {
        backend.setDown(true);
        Mono<String> names = fetch(1).map(Customer::name);
        // sample: fallback
        StreamSignal<String> name = ReactorSignals.source(names).whileObserved().into(graph);
        Signal<String> shown = graph.computed(() -> name.status().get() == Status.FAILED ? "offline" : name.get());
        // end sample

        StepVerifier.create(ReactorSignals.toFlux(shown))
                .expectNext("offline")
                .then(() -> backend.setDown(false))
                .then(name::reconnect)
                .expectNext("customers/1 for nobody")
                .thenCancel()
                .verify(PATIENCE);
        assertThat(backend.calls()).isEqualTo(2);
    }
}

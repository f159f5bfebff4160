package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.Bean;

/** Meters and the endpoint, in an application with two graphs of its own. */
class ActuatorTest {

    @RegisterExtension
    static final Server server =
            new Server(Graphs.class).with("management.endpoints.web.exposure.include=weir", "weir.web.heartbeat=10ms");

    private final SignalGraph prices = server.bean(Graphs.class).prices;
    private final SignalGraph orders = server.bean(Graphs.class).orders;

    static class Graphs {

        final SignalGraph prices = SignalGraph.create();
        final SignalGraph orders = SignalGraph.create();

        @Bean
        SignalGraph prices() {
            return prices;
        }

        /** Needs the registry that in turn measures it. */
        @Bean
        SignalGraph orders(MeterRegistry unused) {
            return orders;
        }
    }

    @Test
    void metersFollowEachGraphsStats() {
        MeterRegistry registry = server.bean(MeterRegistry.class);
        WritableSignal<Integer> price = prices.signal(0);
        long ordersBefore = orders.stats().writes();
        long pricesBefore = prices.stats().writes();

        price.set(1);
        price.set(2);

        assertThat(registry.get("weir.writes")
                        .tag("graph", "prices")
                        .functionCounter()
                        .count())
                .isEqualTo((double) (pricesBefore + 2));
        assertThat(registry.get("weir.writes")
                        .tag("graph", "orders")
                        .functionCounter()
                        .count())
                .isEqualTo((double) ordersBefore);
        prices.batch(() -> {
            prices.post(() -> {});
            assertThat(registry.get("weir.backlog")
                            .tag("graph", "prices")
                            .gauge()
                            .value())
                    .isOne();
        });
    }

    @Test
    void metersCountOpenStreamsAndValuesButNoHeartbeats() throws IOException {
        MeterRegistry registry = server.bean(MeterRegistry.class);
        Gauge open = registry.get("weir.web.streams.open").gauge();
        FunctionCounter sent = registry.get("weir.web.values.sent").functionCounter();
        Server.eventually().until(() -> open.value() == 0);
        double before = sent.count();
        WritableSignal<Integer> price = prices.signal(1);
        Client leaving = server.watch(price, EVENTS);
        Client staying = server.watch(price, EVENTS);
        assertThat(leaving.data()).isEqualTo(staying.data()).isEqualTo("1");
        price.set(2);
        assertThat(leaving.data()).isEqualTo(staying.data()).isEqualTo("2");
        assertThat(staying.line()).isEqualTo(":");

        assertThat(open.value()).isEqualTo(2);
        assertThat(sent.count()).isEqualTo(before + 4);

        leaving.close();
        Server.eventually().until(() -> open.value() == 1);
        price.freeze();
        Server.eventually().until(() -> open.value() == 0);
        assertThat(registry.get("weir.web.streams.stalled").functionCounter().count())
                .isZero();
    }

    @Test
    void endpointDrawsTheGraphsAndShowsNoValueOrError() throws IOException {
        Signal<String> price = prices.signal("secret-value").named("żółw");
        WritableSignal<String> order = orders.signal("").named("last-order");
        order.fail(new IllegalStateException("secret-error"));
        WritableSignalMap<String, String> map = prices.signalMap();
        map.put("key", "secret-entry");
        assertThat(server.watch(price, EVENTS).data()).isEqualTo("secret-value");
        assertThat(server.watch(map, EVENTS).data()).contains("secret-entry");
        assertThat(server.watch(order.outcome().map(outcome -> "seen"), EVENTS).data())
                .isEqualTo("seen");

        assertThat(server.get("/actuator/weir", null).text())
                .contains("digraph", "żółw", "last-order")
                .doesNotContain("secret");
        assertThat(server.get("/actuator/weir/prices", "text/vnd.graphviz").text())
                .contains("żółw")
                .doesNotContain("last-order");
        assertThat(server.get("/actuator/weir/nothing", null).status()).isEqualTo(404);
    }
}

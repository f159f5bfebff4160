package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import dev.weir.streams.SignalView;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;

/** Runs the samples of docs/spring.md, in an application that sets nothing up. */
class ManualTest {

    @RegisterExtension
    static final Server server = new Server(BasketController.class, BasketPage.class, BasketRoutes.class);

    // sample: controller
    @RestController
    static class BasketController {

        final WritableSignalMap<String, Integer> items;
        final Signal<Integer> total;

        BasketController(SignalGraph graph) {
            items = graph.signalMap();
            total = items.fold(0, (sum, price) -> sum + price, (sum, price) -> sum - price);
        }

        @GetMapping("/total")
        @AtMostEvery("100ms")
        Signal<Integer> total() {
            return total;
        }

        @GetMapping("/items")
        SignalMap<String, Integer> items() {
            return items;
        }
    }
    // end sample

    // sample: view
    @RestController
    static class BasketPage {

        final SignalView view;

        BasketPage(SignalGraph graph, BasketController basket) {
            view = SignalView.of(graph).with("total", basket.total).with("items", basket.items);
        }

        @GetMapping("/basket")
        @AtMostEvery("100ms")
        SignalView basket() {
            return view;
        }
    }
    // end sample

    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class BasketRoutes {

        // sample: functional
        @Bean
        RouterFunction<ServerResponse> basket(BasketController basket) {
            return RouterFunctions.route()
                    .GET("/basket/total", request -> SignalResponses.ok(basket.total, Duration.ofMillis(100)))
                    .GET("/basket/items", request -> SignalResponses.ok(basket.items))
                    .build();
        }
        // end sample
    }

    @Test
    void samplesServeTheBasket() throws IOException {
        String functional = Server.MVC ? "" : "/basket";
        Client total = server.get("/total", EVENTS);
        Client functionalTotal = server.get(functional + "/total", EVENTS);
        assertThat(total.data()).isEqualTo(functionalTotal.data()).isEqualTo("0");

        server.bean(BasketController.class).items.put("tea", 3);

        assertThat(total.data()).isEqualTo(functionalTotal.data()).isEqualTo("3");
        assertThat(server.get(functional + "/items", null).text()).isEqualTo("{\"tea\":3}");
        assertThat(server.get("/items", EVENTS).data()).isEqualTo("{\"updated\":{\"tea\":3},\"removed\":[]}");
        assertThat(server.get("/basket", null).text()).isEqualTo("{\"total\":3,\"items\":{\"tea\":3}}");
    }

    @Test
    void endpointIsNotExposedByDefault() throws IOException {
        assertThat(server.get("/actuator/health", null).status()).isEqualTo(200);
        assertThat(server.get("/actuator/weir", null).status()).isEqualTo(404);
    }
}

package dev.weir.spring;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.graphql.client.HttpGraphQlClient;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.rsocket.RSocketRequester;
import org.springframework.stereotype.Controller;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

/** Runs the manual's samples for RSocket and GraphQL. */
@Tag("webflux")
class ProtocolsTest {

    @RegisterExtension
    static final Server server = new Server(Totals.class)
            .with(
                    "test.starters=rsocket,graphql",
                    "spring.rsocket.server.address=127.0.0.1",
                    "spring.rsocket.server.port=0");

    @Controller
    static class Totals {

        final WritableSignal<Integer> total;

        Totals(SignalGraph graph) {
            total = graph.signal(1);
        }

        // sample: protocols
        @MessageMapping("total") // RSocket
        @SubscriptionMapping // GraphQL
        Flux<Integer> total() {
            return ReactorSignals.toFlux(total);
        }
        // end sample
    }

    @Test
    void rsocketStreamFollowsTheSignal() {
        int port = server.context().getEnvironment().getRequiredProperty("local.rsocket.server.port", Integer.class);
        RSocketRequester requester = server.bean(RSocketRequester.Builder.class).tcp("127.0.0.1", port);
        try {
            assertFollows(requester.route("total").retrieveFlux(Integer.class));
        } finally {
            requester.dispose();
        }
    }

    @Test
    void graphQlSubscriptionFollowsTheSignal() {
        assertFollows(HttpGraphQlClient.create(WebClient.create("http://127.0.0.1:" + server.port() + "/graphql"))
                .document("subscription { total }")
                .retrieveSubscription("total")
                .toEntity(Integer.class));
    }

    private static void assertFollows(Flux<Integer> values) {
        WritableSignal<Integer> total = server.bean(Totals.class).total;
        total.set(1);

        StepVerifier.create(values)
                .expectNext(1)
                .then(() -> total.set(2))
                .expectNext(2)
                .thenCancel()
                .verify(Server.PATIENCE);
    }
}

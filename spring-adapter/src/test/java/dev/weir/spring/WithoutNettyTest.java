package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.mock.http.server.reactive.MockServerHttpResponse;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.reactive.function.server.RouterFunctions;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Streams on a server that offers nothing but demand, with the default settings and in virtual time. */
@Tag("webflux")
class WithoutNettyTest {

    private final AtomicInteger written = new AtomicInteger();
    private final BaseSubscriber<Object> client = new BaseSubscriber<>() {
        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            request(1);
        }

        @Override
        protected void hookOnNext(Object piece) {
            written.incrementAndGet();
        }

        @Override
        protected void hookOnError(Throwable error) {
            outcome.completeExceptionally(error);
        }
    };
    private final CompletableFuture<Void> outcome = new CompletableFuture<>();

    @AfterEach
    void restoreTheClock() {
        VirtualTimeScheduler.reset();
    }

    @Test
    void slowClientIsKeptWhileItTakesPiecesOfALargeValueAndCutOffWhenItStops() {
        VirtualTimeScheduler clock = VirtualTimeScheduler.getOrSet();
        ServerHttpResponse response = new ServerHttpResponseDecorator(new MockServerHttpResponse()) {
            @Override
            public Mono<Void> writeAndFlushWith(Publisher<? extends Publisher<? extends DataBuffer>> body) {
                body.subscribe(client);
                return Mono.fromFuture(outcome);
            }
        };
        WeirProperties.Web settings = WeirProperties.defaults().web();
        WebFluxTransport.to(response, () -> {}, settings.sendBuffer())
                .respond(transport -> new ResponseStream(
                                transport, new byte[1], settings, new Shutdown(), new StreamCounts())
                        .start(Flux.just(new byte[1_000_000]), Mono.just(false)))
                .subscribe(null, error -> {});

        for (int i = 0; i < 10; i++) {
            clock.advanceTimeBy(Duration.ofSeconds(29));
            client.request(1);
        }
        assertThat(written).hasValue(11);
        assertThat(outcome).isNotDone();

        clock.advanceTimeBy(Duration.ofSeconds(30));
        assertThatThrownBy(() -> outcome.getNow(null)).hasMessageContaining("stopped reading");
    }

    @Test
    void errorOfTheServerItselfEndsTheResponse() {
        WeirProperties.Web settings = WeirProperties.defaults().web();
        Runnable setHeaders = () -> {
            throw new NoSuchMethodError("another version");
        };

        StepVerifier.create(WebFluxTransport.to(new MockServerHttpResponse(), setHeaders, settings.sendBuffer())
                        .respond(transport -> new ResponseStream(
                                        transport, new byte[1], settings, new Shutdown(), new StreamCounts())
                                .start(Flux.just(new byte[1]), Mono.just(false))))
                .expectErrorMessage("another version")
                .verify(Server.PATIENCE);
    }

    @Test
    void functionalRouteWorksInATestWithoutBoot() {
        try (SignalGraph graph = SignalGraph.create()) {
            WritableSignal<List<Integer>> signal = graph.signal(List.of(1));
            WebTestClient web = WebTestClient.bindToRouterFunction(RouterFunctions.route()
                            .GET("/", request -> SignalResponses.ok(signal))
                            .build())
                    .configureClient()
                    .responseTimeout(Server.PATIENCE)
                    .build();

            web.get().uri("/").exchange().expectBody(String.class).isEqualTo("[1]");
            StepVerifier.create(web.get()
                            .uri("/")
                            .header("Accept", EVENTS)
                            .exchange()
                            .returnResult(String.class)
                            .getResponseBody())
                    .expectNext("[1]")
                    .then(() -> signal.set(List.of(2)))
                    .expectNext("[2]")
                    .then(signal::freeze)
                    .expectComplete()
                    .verify(Server.PATIENCE);
        }
    }
}

package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static dev.weir.spring.Server.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.SignalView;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a client gets for a signal, from a controller and from a functional route alike. */
class ServingTest {

    @RegisterExtension
    static final Server server = new Server(Returns.class, Advice.class);

    private final SignalGraph graph = server.graph();

    record Point(int x, int y) {}

    @RestController
    static class Returns {

        private final Routes routes;

        Returns(Routes routes) {
            this.routes = routes;
        }

        @GetMapping("/signal/{id}")
        Signal<Point> signal(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/writable/{id}")
        WritableSignal<Point> writable(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/mono/{id}")
        Mono<Signal<Point>> mono(@PathVariable int id) {
            return Mono.just(signal(id));
        }

        @GetMapping("/entity/{id}")
        ResponseEntity<Signal<Point>> entity(@PathVariable int id) {
            return ResponseEntity.accepted()
                    .header("Cache-Control", "private")
                    .varyBy("Cookie")
                    .body(signal(id));
        }

        @GetMapping("/mono-entity/{id}")
        Mono<ResponseEntity<Signal<Point>>> monoOfEntity(@PathVariable int id) {
            return Mono.just(entity(id));
        }

        @GetMapping("/any-in-mono/{id}")
        Mono<?> anyInMono(@PathVariable int id) {
            return Mono.justOrEmpty(routes.<Object>find(id));
        }

        @GetMapping("/any-in-future/{id}")
        CompletableFuture<Object> anyInFuture(@PathVariable int id) {
            return CompletableFuture.completedFuture(routes.find(id));
        }

        @GetMapping("/any-in-entity/{id}")
        ResponseEntity<?> anyInEntity(@PathVariable int id) {
            return ResponseEntity.ok().eTag("\"v1\"").body(routes.<Object>find(id));
        }

        @GetMapping("/any-in-mono-in-entity/{id}")
        ResponseEntity<Mono<?>> anyInMonoInEntity(@PathVariable int id) {
            return ResponseEntity.ok(anyInMono(id));
        }

        @GetMapping("/any-in-entity-in-mono/{id}")
        Mono<ResponseEntity<?>> anyInEntityInMono(@PathVariable int id) {
            return Mono.just(anyInEntity(id));
        }

        @GetMapping("/mono-as-any/{id}")
        Object monoAsAny(@PathVariable int id) {
            return anyInMono(id);
        }

        @GetMapping("/closeable/{id}")
        AutoCloseable closeable(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/any-in-flux")
        Flux<Object> anyInFlux() {
            return Flux.just(1, new Point(1, 2));
        }

        @GetMapping("/several/{id}")
        Flux<Signal<Point>> several(@PathVariable int id) {
            return Flux.just(signal(id), signal(id));
        }

        @GetMapping(path = "/events-only/{id}", produces = EVENTS)
        Signal<Point> eventsOnly(@PathVariable int id) {
            return signal(id);
        }

        @GetMapping(path = "/text/{id}", produces = "text/plain")
        Signal<String> text(@PathVariable int id) {
            return routes.find(id);
        }
    }

    @RestControllerAdvice
    static class Advice {

        @ExceptionHandler
        ResponseEntity<Void> checked(InterruptedException error) {
            return ResponseEntity.status(HttpStatus.BAD_GATEWAY)
                    .header("Cause", error.getMessage())
                    .build();
        }

        @ExceptionHandler
        ResponseEntity<String> withBody(ArithmeticException error) {
            return ResponseEntity.badRequest().contentType(MediaType.TEXT_PLAIN).body("explained");
        }
    }

    @ParameterizedTest
    @MethodSource("dev.weir.spring.Server#routes")
    @ValueSource(
            strings = {
                "/signal/",
                "/writable/",
                "/mono/",
                "/entity/",
                "/mono-entity/",
                "/any-in-mono/",
                "/any-in-future/",
                "/any-in-entity/",
                "/any-in-mono-in-entity/",
                "/any-in-entity-in-mono/",
                "/mono-as-any/"
            })
    void oneRouteGivesTheValueAndBothStreams(String route) throws IOException {
        WritableSignal<Point> point = graph.signal(new Point(1, 2));
        String path = route + server.publish(point);
        Client events = server.get(path, EVENTS);
        Client lines = server.get(path, NDJSON);

        assertThat(server.get(path, JSON).text()).isEqualTo("{\"x\":1,\"y\":2}");
        assertThat(events.data()).isEqualTo("{\"x\":1,\"y\":2}");
        assertThat(lines.line()).isEqualTo("{\"x\":1,\"y\":2}");

        point.set(new Point(3, 4));

        assertThat(server.get(path, JSON).text()).isEqualTo("{\"x\":3,\"y\":4}");
        assertThat(events.data()).isEqualTo("{\"x\":3,\"y\":4}");
        assertThat(lines.line()).isEqualTo("{\"x\":3,\"y\":4}");
    }

    @Test
    void signalIsServedWhenOnlyItsOtherInterfaceIsDeclared() throws IOException {
        Signal<Integer> closeable = ReactorSignals.toSignal(graph, Flux.never(), 1);

        assertThat(server.get("/closeable/" + server.publish(closeable), JSON).text())
                .isEqualTo("1");
    }

    @Test
    void bodyThatIsNoSignalIsWrittenAsWithoutTheAdapter() throws IOException {
        String point = server.publish(new Point(1, 2));
        for (String route : List.of("/controller/", "/any-in-mono/", "/any-in-future/", "/any-in-entity/")) {
            Client client = server.get(route + point, null);
            assertThat(client.text()).as(route).isEqualTo("{\"x\":1,\"y\":2}");
            assertThat(client.header("Content-Type")).as(route).isEqualTo(JSON);
            assertThat(client.header("Vary")).as(route).isNull();
            assertThat(server.get(route + point, "image/png").status()).isEqualTo(406);
        }
        assertThat(server.get("/any-in-mono/" + server.publish(null), JSON).text())
                .isEmpty();
        assertThat(server.get("/any-in-flux", JSON).text()).isEqualTo("[1,{\"x\":1,\"y\":2}]");
        assertThat(server.get("/any-in-flux", NDJSON).line()).isEqualTo("1");
    }

    @Test
    void entityTagIsHonoured() throws IOException {
        String path = "/any-in-entity/" + server.publish(graph.signal(1));

        assertThat(server.request("GET", path, JSON, 0, "If-None-Match: \"v1\"").status())
                .isEqualTo(304);
        assertThat(server.request("GET", path, JSON, 0, "If-None-Match: \"v0\"").text())
                .isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                                             | application/json
            */*                                              | application/json
            application/*                                    | application/json
            text/html, application/xml;q=0.9, */*;q=0.8      | application/json
            text/event-stream;q=0.5, application/json        | application/json
            application/json;q=0.5, text/event-stream        | text/event-stream;charset=UTF-8
            */*, text/event-stream                           | text/event-stream;charset=UTF-8
            text/*                                           | text/event-stream;charset=UTF-8
            text/event-stream;charset=ISO-8859-1             | text/event-stream;charset=UTF-8
            application/json;q=0.1, application/x-ndjson;q=0.2 | application/x-ndjson
            application/jsonl                                | application/jsonl
            """)
    void acceptHeaderChoosesTheForm(String accept, String contentType) throws IOException {
        String id = server.publish(graph.signal(1));
        for (String route : Server.routes()) {
            Client client = server.get(route + id, accept);
            assertThat(client.header("Content-Type")).as(route).isEqualTo(contentType);
            assertThat(client.header("Vary")).as(route).isEqualTo("Accept");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"image/png", "text/html", "no type at all"})
    void unknownTypeIsNotAcceptable(String accept) throws IOException {
        String id = server.publish(graph.signal(1));

        for (String route : Server.routes()) {
            assertThat(server.get(route + id, accept).status()).isEqualTo(406);
        }
    }

    @Test
    void refusedTypeIsNotSentWhereTheAdapterChooses() throws IOException {
        String path = (Server.MVC ? "/controller/" : "/functional/") + server.publish(graph.signal(1));

        assertThat(server.get(path, "application/json;q=0").status()).isEqualTo(406);
        assertThat(server.get(path, "application/json;q=0, */*").header("Content-Type"))
                .startsWith(EVENTS);
        assertThat(server.get(path, "application/json, */*;q=0").text()).isEqualTo("1");
    }

    @Test
    void producesNarrowsTheChoice() throws IOException {
        String path = "/events-only/" + server.publish(graph.signal(new Point(1, 2)));

        assertThat(server.get(path, "*/*").data()).isEqualTo("{\"x\":1,\"y\":2}");
        assertThat(server.get(path, JSON).status()).isEqualTo(406);
    }

    @Test
    void anotherProducedTypeGetsTheCurrentValueFromItsOwnCodec() throws IOException {
        assertThat(server.get("/text/" + server.publish(graph.signal("plain")), null)
                        .text())
                .isEqualTo("plain");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS})
    void responseEntityKeepsItsStatusAndHeaders(String accept) throws IOException {
        Client client = server.get("/entity/" + server.publish(graph.signal(new Point(1, 2))), accept);

        assertThat(client.status()).isEqualTo(202);
        assertThat(client.header("Cache-Control")).isEqualTo("private");
        assertThat(client.header("Vary")).isEqualTo("Cookie, Accept");
    }

    @Test
    void severalSignalsInOneResponseAreRefused() throws IOException {
        try (ErrorLog log = new ErrorLog()) {
            Client client = server.get("/several/" + server.publish(graph.signal(new Point(1, 2))), JSON);

            assertThat(client.status()).isEqualTo(500);
            eventually().until(() -> log.messages.toString().contains("SignalView"));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.weir.spring.Server#routes")
    void headGivesTheHeadersAndKeepsNothingObserved(String route) throws IOException {
        // Its own, since Tomcat may not have noticed that the clients of other tests have left.
        SignalGraph graph = SignalGraph.create();
        Upstream pending = new Upstream(graph);
        WritableSignal<Integer> number = graph.signal(123);
        String path = route + server.publish(number);

        Client stream = server.request("HEAD", route + server.publish(pending.signal), EVENTS, 0);
        assertThat(stream.header("Content-Type")).startsWith(EVENTS);
        assertThat(server.request("HEAD", path, JSON, 0).header("Content-Length"))
                .isEqualTo("3");
        eventually().until(() -> graph.stats().becameObserved() == graph.stats().becameUnobserved());

        number.fail(new ResponseStatusException(HttpStatus.GONE));
        assertThat(server.request("HEAD", path, EVENTS, 0).status()).isEqualTo(410);
    }

    @Test
    void pendingValueIsAwaitedAndItsLazyUpstreamReleased() throws IOException {
        Upstream upstream = new Upstream(graph);
        Client client = server.watch(upstream.signal, JSON);
        upstream.awaitConnected();

        upstream.emit("here");

        assertThat(client.text()).isEqualTo("\"here\"");
        upstream.awaitReleased();
    }

    @Test
    void everyPollGetsAFreshAnswerThroughFallbacksMapsAndViews() throws IOException {
        // Its own, since Tomcat may not have noticed that the clients of other tests have left.
        SignalGraph graph = SignalGraph.create();
        AtomicInteger backend = new AtomicInteger();
        Mono<Integer> call = Mono.delay(Duration.ofMillis(10)).map(due -> backend.incrementAndGet());
        Signal<Integer> lookup = ReactorSignals.switchMap(graph.signal("key"), key -> call);
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 0);
        List<Object> bodies = List.of(
                lookup,
                lookup.orElse(-1),
                lookup.keepLast(),
                ReactorSignals.source(call).initial(-1).whileObserved().into(graph),
                map.mapValues((key, value) -> lookup.orElse(-1).get()),
                SignalView.of(graph).with("a", lookup.orElse(-1)));

        int polls = 0;
        for (Object body : bodies) {
            for (int i = 0; i < 3; i++) {
                polls++;
                assertThat(server.watch(body, JSON).text()).isIn("" + polls, "{\"a\":" + polls + "}");
                eventually()
                        .until(() ->
                                graph.stats().becameObserved() == graph.stats().becameUnobserved());
            }
        }
    }

    @Test
    void signalThatWillNeverHaveAValueIsUnavailableAtOnce() throws IOException {
        WritableSignal<String> never = graph.pendingSignal();
        never.freeze();

        assertThat(server.watch(never, JSON).status()).isEqualTo(503);
        Client stream = server.watch(never, EVENTS);
        assertThat(stream.header("Content-Type")).startsWith(EVENTS);
        assertThat(stream.data()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {EVENTS, NDJSON})
    void headersGoOutWhileTheSignalIsPending(String accept) throws IOException {
        Upstream upstream = new Upstream(graph);
        Client client = server.watch(upstream.signal, accept);

        assertThat(client.status()).isEqualTo(200);
        assertThat(client.header("Content-Type")).startsWith(accept);
        assertThat(client.header("Cache-Control")).isEqualTo("no-store");
        assertThat(client.header("X-Accel-Buffering")).isEqualTo("no");

        upstream.emit("first");
        assertThat(accept.equals(EVENTS) ? client.data() : client.line()).contains("first");
        assertThat(upstream.connects).hasValue(1);
    }

    @Test
    void headersGoOutWhileAMapIsPending() throws IOException {
        WritableSignal<Integer> factor = graph.pendingSignal();
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 2);
        Client client = server.watch(map.mapValues((key, value) -> value * factor.get()), EVENTS);

        assertThat(client.status()).isEqualTo(200);
        factor.set(10);
        assertThat(client.data()).isEqualTo("{\"updated\":{\"a\":20},\"removed\":[]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void failedSignalGetsTheStatusOfItsErrorUntilItRecovers(String accept) throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        String id = server.publish(signal);

        signal.fail(new ResponseStatusException(HttpStatus.CONFLICT));
        for (String route : Server.routes()) {
            assertThat(server.get(route + id, accept).status()).isEqualTo(409);
        }

        signal.fail(new IllegalArgumentException("broken"));
        assertThat(server.get("/controller/" + id, accept).status()).isEqualTo(500);

        signal.set(2);
        assertThat(server.get("/controller/" + id, accept).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void exceptionHandlerGetsTheOriginalError(String accept) throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        signal.fail(new InterruptedException("checked"));

        Client client = server.watch(signal, accept);

        assertThat(client.status()).isEqualTo(502);
        assertThat(client.header("Cause")).isEqualTo("checked");
        assertThat(client.header("Content-Type")).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void exceptionHandlerMayAnswerWithABody(String accept) throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        signal.fail(new ArithmeticException());

        Client client = server.watch(signal, accept);

        assertThat(client.status()).isEqualTo(400);
        assertThat(client.text()).isEqualTo("explained");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS})
    void failureDoesNotGrowWithTheRequestsThatMeetIt(String accept) throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        Exception failure = new ResponseStatusException(HttpStatus.CONFLICT);
        signal.fail(failure);
        String path = "/controller/" + server.publish(signal);

        for (int i = 0; i < 150; i++) {
            assertThat(server.get(path, accept).status()).isEqualTo(409);
        }

        assertThat(Arrays.toString(failure.getSuppressed()).lines().count()).isLessThan(100);
    }

    @Test
    void exceptionHandlerCannotWriteIntoAStream() throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        Client client = server.watch(signal, EVENTS);
        assertThat(client.data()).isEqualTo("1");

        signal.fail(new ArithmeticException());

        assertThatThrownBy(client::character).isInstanceOf(EOFException.class);
    }

    @Test
    void laterFailureBreaksTheStreamOffSoThatItIsNotTakenForAnEnd() throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        Client client = server.watch(signal, EVENTS);
        assertThat(client.data()).isEqualTo("1");

        try (ErrorLog log = new ErrorLog()) {
            signal.fail(new IllegalArgumentException("broken"));

            assertThatThrownBy(client::character).isInstanceOf(EOFException.class);
            eventually().until(() -> log.messages.toString().contains("broken"));
        }
    }

    @Test
    void frozenSignalEndsItsStreamAfterTheLastValue() throws IOException {
        WritableSignal<Integer> signal = graph.signal(1);
        Client client = server.watch(signal, NDJSON);
        assertThat(client.line()).isEqualTo("1");

        graph.batch(() -> {
            signal.set(2);
            signal.freeze();
        });

        assertThat(client.text()).isEqualTo("2\n");
        assertThat(server.watch(signal, NDJSON).text()).isEqualTo("2\n");
    }

    @Test
    void nullIsAValueLikeAnyOther() throws IOException {
        WritableSignal<Integer> signal = graph.signal(null);
        Client events = server.watch(signal, EVENTS);
        Client lines = server.watch(signal, NDJSON);

        assertThat(server.watch(signal, JSON).text()).isEqualTo("null");
        assertThat(events.data()).isEqualTo("null");
        assertThat(lines.line()).isEqualTo("null");

        signal.set(1);
        assertThat(events.data()).isEqualTo("1");
        assertThat(lines.line()).isEqualTo("1");
    }

    @ParameterizedTest
    @MethodSource("dev.weir.spring.Server#routes")
    void mapIsASnapshotOrAStreamOfPatches(String route) throws IOException {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("a", 1);
        String path = route + server.publish(map);
        Client events = server.get(path, EVENTS);
        Client lines = server.get(path, NDJSON);
        assertThat(events.data()).isEqualTo(lines.line()).isEqualTo("{\"updated\":{\"a\":1},\"removed\":[]}");

        graph.batch(() -> {
            map.remove("a");
            map.put("b\n", 2);
        });

        assertThat(events.data()).isEqualTo(lines.line()).isEqualTo("{\"updated\":{\"b\\n\":2},\"removed\":[\"a\"]}");
        assertThat(server.get(path, JSON).text()).isEqualTo("{\"b\\n\":2}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " ",
                " leading space",
                "  two\n  on each line",
                "\n",
                "ends with a break\n",
                "a\n\nb",
                ":not a comment",
                "x\n\nevent: forged\nid: 1\ndata: forged\n\n",
                "x\r\revent: forged\rdata: forged\r\r",
                "x\r\n\r\nevent: forged\r\ndata: forged\r\n",
                "a\n\rb",
                "\uFEFFmark, żółw, \uD83D\uDE00 and \u2028"
            })
    void stringArrivesIntactAndForgesNothing(String text) throws IOException {
        WritableSignal<String> signal = graph.signal(text);
        Client events = server.watch(signal, EVENTS);
        Client lines = server.watch(signal, NDJSON);

        // An event stream has one kind of line break; JSON keeps all three apart.
        assertThat(events.event())
                .isEqualTo(Map.of("data", text.replace("\r\n", "\n").replace('\r', '\n')));
        assertThat(Json.parse(lines.line()).textValue()).isEqualTo(text);
        assertThat(Json.parse(server.watch(signal, JSON).text()).textValue()).isEqualTo(text);

        signal.set("next");
        assertThat(events.event()).isEqualTo(Map.of("data", "next"));
        assertThat(lines.line()).isEqualTo("\"next\"");
    }

    @Test
    void serverSentEventGivesItsFieldsToAnEventStreamAndItsDataToTheRest() throws IOException {
        Signal<ServerSentEvent<String>> signal = graph.signal(ServerSentEvent.builder(" a\nb")
                .id("7")
                .event("note")
                .retry(Duration.ofSeconds(1))
                .comment("x\n\ndata: forged")
                .build());

        assertThat(server.watch(signal, EVENTS).event())
                .isEqualTo(Map.of("id", "7", "event", "note", "retry", "1000", "data", " a\nb"));
        assertThat(server.watch(signal, NDJSON).line()).isEqualTo("\" a\\nb\"");
        assertThat(server.watch(signal, JSON).text()).isEqualTo("\" a\\nb\"");
    }

    @Test
    void largeValueArrivesWholeThroughANarrowConnection() throws IOException {
        String large = "żółw ".repeat(50_000);

        assertThat(server.narrow("/controller/" + server.publish(graph.signal(large)))
                        .data())
                .isEqualTo(large);
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatThrownBy(() -> SignalResponses.ok((Signal<?>) null)).hasMessage("signal");
        assertThatThrownBy(() -> SignalResponses.ok((SignalMap<?, ?>) null)).hasMessage("map");
        assertThatThrownBy(() -> SignalResponses.ok(graph.signal(1), (Duration) null))
                .hasMessage("atMostEvery");
        assertThatThrownBy(() -> SignalResponses.ok(graph.signal(1), Duration.ofSeconds(-1)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("atMostEvery must not be negative");
    }
}

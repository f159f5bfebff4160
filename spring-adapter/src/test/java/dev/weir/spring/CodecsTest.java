package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.SignalView;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.AbstractEncoder;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.util.MimeType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Flux;

/** The application's own Jackson settings and codecs apply, and cannot break a stream. */
class CodecsTest {

    @RegisterExtension
    static final Server server = new Server(Typed.class, OnWebFlux.class, MoneyConverter.class)
            .with(
                    "spring.jackson.serialization.indent-output=true",
                    "spring.jackson.property-naming-strategy=UPPER_SNAKE_CASE",
                    "spring.jackson.default-property-inclusion=non_empty");

    private final SignalGraph graph = server.graph();

    record Note(String shortText) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    interface Shape {}

    @JsonTypeName("circle")
    record Circle(int radius) implements Shape {}

    interface Everyone {}

    interface Owner extends Everyone {}

    record Account(
            @JsonView(Everyone.class) String name,
            @JsonView(Owner.class) String secret) {}

    record Money(int cents) {
        byte[] json() {
            return ("\"" + cents + " cents\"").getBytes(UTF_8);
        }
    }

    @JsonTypeName("square")
    record Square(int side) implements Shape {}

    /** Only a declaration can say that a list of dots is a list of figures, with their own kind of type id. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "figure")
    interface Figure {}

    @JsonTypeName("dot")
    record Dot() implements Shape, Figure {}

    record Unlinked(int number) {
        @Override
        public int number() {
            throw new NoSuchMethodError("unlinked");
        }
    }

    record Unwritable(int number) {
        @Override
        public int number() {
            throw new UnsupportedOperationException("unwritable");
        }
    }

    @RestController
    static class Typed {

        private final Routes routes;

        Typed(Routes routes) {
            this.routes = routes;
        }

        @GetMapping("/shapes/{id}")
        WritableSignal<List<Shape>> shapes(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/shape-map/{id}")
        WritableSignalMap<String, Shape> shapeMap(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/everyone/{id}")
        @JsonView(Everyone.class)
        Signal<Account> everyone(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/everyone-view/{id}")
        @JsonView(Everyone.class)
        SignalView everyoneView(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/owner/{id}")
        @JsonView(Owner.class)
        Signal<Account> owner(@PathVariable int id) {
            return routes.find(id);
        }
    }

    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class OnWebFlux implements WebFluxConfigurer {

        @Override
        public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
            codecs.customCodecs().register(new AbstractEncoder<Money>(MediaType.APPLICATION_JSON) {
                @Override
                public boolean canEncode(ResolvableType type, MimeType mimeType) {
                    return type.toClass() == Money.class;
                }

                @Override
                public Flux<DataBuffer> encode(
                        Publisher<? extends Money> values,
                        DataBufferFactory buffers,
                        ResolvableType type,
                        MimeType mime,
                        Map<String, Object> hints) {
                    return Flux.from(values).map(value -> encodeValue(value, buffers, type, mime, hints));
                }

                @Override
                public DataBuffer encodeValue(
                        Money value,
                        DataBufferFactory buffers,
                        ResolvableType type,
                        MimeType mime,
                        Map<String, Object> hints) {
                    return buffers.wrap(value.json());
                }
            });
        }

        @Bean
        RouterFunction<ServerResponse> typedRoutes(Routes routes) {
            ParameterizedTypeReference<List<Figure>> figures = new ParameterizedTypeReference<>() {};
            return RouterFunctions.route()
                    .GET(
                            "/typed/{id}",
                            request -> SignalResponses.ok(
                                    routes.<Signal<List<Figure>>>find(Integer.parseInt(request.pathVariable("id"))),
                                    figures))
                    .GET(
                            "/typed-map/{id}",
                            request -> SignalResponses.ok(
                                    routes.<SignalMap<String, List<Figure>>>find(
                                            Integer.parseInt(request.pathVariable("id"))),
                                    figures,
                                    Duration.ofMillis(1)))
                    .build();
        }
    }

    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class MoneyConverter extends AbstractHttpMessageConverter<Money> {

        MoneyConverter() {
            super(MediaType.APPLICATION_JSON);
        }

        @Override
        protected boolean supports(Class<?> type) {
            return type == Money.class;
        }

        @Override
        protected Money readInternal(Class<? extends Money> type, HttpInputMessage input) {
            throw new UnsupportedOperationException();
        }

        @Override
        protected void writeInternal(Money value, HttpOutputMessage output) throws IOException {
            output.getBody().write(value.json());
        }
    }

    @Test
    void prettyPrintingKeepsEachValueInOneEventAndOnOneLine() throws IOException {
        Signal<Note> note = graph.signal(new Note("a\n  b"));
        String pretty = "{\n  \"SHORT_TEXT\" : \"a\\n  b\"\n}";

        assertThat(server.watch(note, JSON).text()).isEqualToNormalizingNewlines(pretty);
        assertThat(server.watch(note, EVENTS).event()).isEqualTo(Map.of("data", pretty));
        assertThat(server.watch(note, NDJSON).line()).isEqualTo("{\"SHORT_TEXT\" : \"a\\n  b\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void declaredElementTypeReachesJackson(String accept) throws IOException {
        Signal<List<Shape>> shapes = graph.signal(List.of(new Circle(1)));

        assertThat(first(server.get("/shapes/" + server.publish(shapes), accept), accept))
                .hasToString("[{\"@type\":\"circle\",\"RADIUS\":1}]");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void undeclaredElementTypeIsFoundFromTheElements(String accept) throws IOException {
        List<Shape> shapes = List.of(new Circle(1), new Square(2));
        String json = "[{\"@type\":\"circle\",\"RADIUS\":1},{\"@type\":\"square\",\"SIDE\":2}]";
        WritableSignalMap<String, List<Shape>> map = graph.signalMap();
        map.put("a", shapes);

        for (String route : Server.routes()) {
            for (Object body :
                    List.of(graph.signal(shapes), graph.signal(shapes).outcome(), map)) {
                assertThat(first(server.get(route + server.publish(body), accept), accept)
                                .toString())
                        .contains(json);
            }
        }
    }

    @Tag("webflux")
    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void functionalRouteTakesTheType(String accept) throws IOException {
        WritableSignalMap<String, List<Figure>> map = graph.signalMap();
        map.put("a", List.of(new Dot()));

        assertThat(first(server.get("/typed/" + server.publish(graph.signal(List.of(new Dot()))), accept), accept))
                .hasToString("[{\"figure\":\"dot\"}]");
        assertThat(first(server.get("/typed-map/" + server.publish(map), accept), accept)
                        .toString())
                .contains("{\"a\":[{\"figure\":\"dot\"}]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void viewKeepsItsFormItsNullsAndItsTypeIdsWhateverTheSettings(String accept) throws IOException {
        WritableSignalMap<String, Shape> shapes = graph.signalMap();
        shapes.put("c", new Circle(1));
        SignalView view = SignalView.of(graph)
                .with("noValue", graph.signal(null))
                .with("shapes", shapes)
                .with("none", graph.signalMap());
        String circle = "{'c':{'@type':'circle','RADIUS':1}}";
        String expected = accept.equals(JSON)
                ? "{'noValue':null,'shapes':" + circle + ",'none':{}}"
                : "{'values':{'noValue':null},'patches':{'shapes':{'updated':" + circle
                        + ",'removed':[]},'none':{'updated':{},'removed':[]}}}";

        assertThat(first(server.watch(view, accept), accept)).hasToString(expected.replace('\'', '"'));
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void rowsOfAMapKeepTheirTypeIdsAloneInAnOutcomeAndInAView(String accept) throws IOException {
        WritableSignalMap<String, Shape> shapes = graph.signalMap();
        shapes.put("c", new Circle(1));
        Signal<?> top = shapes.sorted(Comparator.comparing(Shape::toString)).top(1);

        for (Signal<?> rows : List.of(shapes.at("c"), top)) {
            for (Object body :
                    List.of(rows, rows.outcome(), SignalView.of(graph).with("rows", rows))) {
                assertThat(server.watch(body, accept).next(accept))
                        .containsIgnoringWhitespaces("{\"@type\":\"circle\",\"RADIUS\":1}");
            }
        }
        assertThat(server.watch(shapes.at("none"), accept).next(accept)).isEqualTo("null");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void jsonViewAppliesToThePartsOfAView(String accept) throws IOException {
        String id = server.publish(SignalView.of(graph).with("account", graph.signal(new Account("n", "secret"))));

        assertThat(server.get("/controller/" + id, accept).next(accept)).contains("secret");
        assertThat(server.get("/everyone-view/" + id, accept).next(accept))
                .contains("NAME")
                .doesNotContain("secret");
    }

    @Test
    void patchKeepsAValueThatTheSettingsWouldLeaveOut() throws IOException {
        WritableSignalMap<Integer, String> map = graph.signalMap();
        map.put(1, "full");
        Client client = server.watch(map, NDJSON);
        assertThat(first(client, NDJSON)).hasToString("{\"updated\":{\"1\":\"full\"},\"removed\":[]}");

        map.put(1, "");

        assertThat(first(client, NDJSON)).hasToString("{\"updated\":{\"1\":\"\"},\"removed\":[]}");
    }

    @Test
    void removedKeyIsAValueUnlessThatWouldBeAnObjectOrAnArray() throws IOException {
        List<Object> keys = List.of(Long.MAX_VALUE, "a\",[", new Note("x"), List.of(1, 2));
        WritableSignalMap<Object, Integer> map = graph.signalMap();
        keys.forEach(key -> map.put(key, 1));
        Client client = server.watch(map, NDJSON);
        assertThat(first(client, NDJSON).get("updated").fieldNames())
                .toIterable()
                .contains("Note[shortText=x]", "[1, 2]");

        graph.batch(() -> keys.forEach(map::remove));

        assertThat(first(client, NDJSON).get("removed"))
                .map(JsonNode::toString)
                .containsExactlyInAnyOrder("9223372036854775807", "\"a\\\",[\"", "\"Note[shortText=x]\"", "\"[1, 2]\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void outcomeKeepsItsFormWhateverTheSettings(String accept) throws IOException {
        assertThat(first(server.watch(graph.signal(null).outcome(), accept), accept))
                .hasToString("{\"state\":\"ready\",\"value\":null}");
    }

    @ParameterizedTest
    @ValueSource(strings = {EVENTS, NDJSON})
    void patchKeepsItsTwoFieldsWhateverTheSettings(String accept) throws IOException {
        WritableSignalMap<String, Shape> shapes = graph.signalMap();
        shapes.put("c", new Circle(1));

        assertThat(first(server.get("/shape-map/" + server.publish(shapes), accept), accept))
                .hasToString("{\"updated\":{\"c\":{\"@type\":\"circle\",\"RADIUS\":1}},\"removed\":[]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void clientsWithDifferentViewsNeverGetEachOthersBytes(String accept) throws IOException {
        String id = server.publish(graph.signal(new Account("n", "s")));

        assertThat(first(server.get("/owner/" + id, accept), accept)).hasToString("{\"NAME\":\"n\",\"SECRET\":\"s\"}");
        assertThat(first(server.get("/everyone/" + id, accept), accept)).hasToString("{\"NAME\":\"n\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, NDJSON})
    void codecForOneTypeIsUsed(String accept) throws IOException {
        assertThat(first(server.watch(graph.signal(new Money(5)), accept), accept))
                .hasToString("\"5 cents\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, EVENTS, NDJSON})
    void valueThatCannotBeEncodedFailsTheRequestAndNotTheSignal(String accept) throws IOException {
        for (Object value : List.of(new Unwritable(1), new Unlinked(1))) {
            Signal<Object> signal = graph.signal(value);

            assertThat(server.watch(signal, accept).status()).isEqualTo(500);
            assertThat(signal.get()).isSameAs(value);
        }
    }

    @Test
    void valueThatCannotBeEncodedLaterEndsTheStreamAndSparesTheWriter() throws IOException {
        for (Object value : List.of(new Unwritable(1), new Unlinked(1))) {
            WritableSignal<Object> signal = graph.signal(1);
            Client client = server.watch(signal, NDJSON);
            assertThat(client.line()).isEqualTo("1");

            signal.set(value);

            assertThatThrownBy(client::character).isInstanceOf(EOFException.class);
        }
    }

    private static JsonNode first(Client client, String accept) throws IOException {
        return Json.parse(client.next(accept));
    }
}

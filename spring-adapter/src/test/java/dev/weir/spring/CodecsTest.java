package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonView;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.http.codec.CodecCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.util.MimeType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The application's own Jackson settings and codecs apply, and cannot break a stream. */
class CodecsTest {

    @RegisterExtension
    static final Server server = new Server(Typed.class)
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

    record Money(int cents) {}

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

        @GetMapping("/owner/{id}")
        @JsonView(Owner.class)
        Signal<Account> owner(@PathVariable int id) {
            return routes.find(id);
        }

        @Bean
        static CodecCustomizer moneyCodec() {
            return codecs -> codecs.customCodecs().register(new JacksonJsonEncoder() {
                @Override
                public boolean canEncode(ResolvableType type, MimeType mimeType) {
                    return type.toClass() == Money.class;
                }

                @Override
                public DataBuffer encodeValue(
                        Object value,
                        DataBufferFactory buffers,
                        ResolvableType type,
                        MimeType mime,
                        Map<String, Object> hints) {
                    String text = ((Money) value).cents() + " cents";
                    return super.encodeValue(text, buffers, ResolvableType.forClass(String.class), mime, hints);
                }
            });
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
        Signal<Unwritable> signal = graph.signal(new Unwritable(1));

        assertThat(server.watch(signal, accept).status()).isEqualTo(500);
        assertThat(signal.get()).isInstanceOf(Unwritable.class);
    }

    private static JsonNode first(Client client, String accept) throws IOException {
        String json = switch (accept) {
            case EVENTS -> client.data();
            case NDJSON -> client.line();
            default -> client.text();
        };
        return JsonMapper.shared().readTree(json);
    }
}

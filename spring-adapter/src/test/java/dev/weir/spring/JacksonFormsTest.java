package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.SignalView;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** What Boot's Jackson mapper makes of an outcome, and of a signal that is not the whole body. */
class JacksonFormsTest {

    @RegisterExtension
    static final Server server = new Server();

    private final SignalGraph graph = server.graph();

    record Page(String title, Object total) {}

    @Test
    void signalInsideABodyIsRefusedWithAPointerToViews() throws IOException {
        for (Object inner :
                List.of(graph.signal(1), graph.signal(1).map(n -> n), graph.signalMap(), SignalView.of(graph))) {
            for (Object body : List.of(new Page("", inner), List.of(inner), Map.of("a", inner), graph.signal(inner))) {
                try (ErrorLog log = new ErrorLog()) {
                    assertThat(server.watch(body, JSON).status()).isEqualTo(500);
                    assertThat(log.messages).anyMatch(message -> message.contains("SignalView"));
                }
            }
        }
    }

    @Test
    void whatOnlyGivesOutSignalsIsRefusedRatherThanWrittenAsAnEmptyObject() throws IOException {
        SignalMap<String, Integer> scores = graph.signalMap();
        for (Object maker : List.of(
                scores.sorted(Integer::compare),
                scores.groupBy((player, score) -> score),
                ReactorSignals.loader((String key) -> Mono.just(key)).into(graph))) {
            for (Object body : List.of(maker, new Page("", maker))) {
                try (ErrorLog log = new ErrorLog()) {
                    assertThat(server.watch(body, JSON).status()).isEqualTo(500);
                    assertThat(log.messages).anyMatch(message -> message.contains("top(n)"));
                }
            }
        }
    }

    @Test
    void signalInsideALaterValueEndsTheStreamAndItsFieldIsNamed() throws IOException {
        WritableSignal<Page> page = graph.signal(new Page("", 1));
        Client client = server.watch(page, NDJSON);
        assertThat(client.line()).isEqualTo("{\"title\":\"\",\"total\":1}");

        try (ErrorLog log = new ErrorLog()) {
            page.set(new Page("", graph.signal(1)));

            assertThatThrownBy(client::character).isInstanceOf(EOFException.class);
            assertThat(log.messages).anyMatch(message -> message.contains("'total'"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {EVENTS, NDJSON})
    void streamOfOutcomesOutlivesAFailure(String accept) throws IOException {
        WritableSignal<List<Integer>> signal = graph.pendingSignal();
        Client client = server.watch(signal.outcome(), accept);
        assertThat(client.next(accept)).isEqualTo("{\"state\":\"pending\"}");

        ResponseStatusException refusal =
                new ResponseStatusException(HttpStatus.CONFLICT, "Try later", new IOException("secret"));
        refusal.getBody().setProperty("retry", 5);
        signal.fail(refusal);
        String line = client.next(accept);
        JsonNode failed = Json.parse(line);
        assertThat(line).doesNotContain("secret");
        assertThat(failed.fieldNames()).toIterable().containsExactly("state", "error");
        assertThat(List.of("/state", "/error/title", "/error/status", "/error/detail", "/error/retry"))
                .map(field -> failed.at(field).asText())
                .containsExactly("failed", "Conflict", "409", "Try later", "5");

        signal.set(List.of(1));
        assertThat(client.next(accept)).isEqualTo("{\"state\":\"ready\",\"value\":[1]}");
    }

    @Test
    void anyOtherFailureIsABare500() throws IOException {
        WritableSignal<Integer> signal = graph.pendingSignal();
        signal.fail(new IllegalStateException("secret", new ResponseStatusException(HttpStatus.GONE, "secret")));

        Client client = server.watch(signal.outcome(), JSON);

        assertThat(client.status()).isEqualTo(200);
        // Spring 6 spells out the default type of a problem, and Spring 7 leaves it out.
        assertThat(client.text().replace("\"type\":\"about:blank\",", ""))
                .isEqualTo("{\"state\":\"failed\",\"error\":{\"title\":\"Internal Server Error\",\"status\":500}}");
    }
}

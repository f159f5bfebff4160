package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.spring.ManyClientsTest.Counted;
import dev.weir.streams.SignalView;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** What a client gets for a view. */
class ViewTest {

    @RegisterExtension
    static final Server server = new Server().with("weir.graph.debug=false");

    private final SignalGraph graph = server.graph();
    private final WritableSignalMap<Object, Integer> regions = graph.signalMap();
    private final SignalView view = SignalView.of(graph)
            .with("total", regions.fold(0, Integer::sum, (sum, count) -> sum - count))
            .with("regions", regions);

    record Site(String name) {}

    @ParameterizedTest
    @MethodSource("dev.weir.spring.Server#routes")
    void firstFrameHasEveryPartAndLaterOnesWhatChanged(String route) throws IOException {
        WritableSignal<String> note = graph.signal("hello");
        regions.put("eu", 5);
        String path = route + server.publish(view.with("a \"note\"\n", note));
        Client events = server.get(path, EVENTS);
        Client lines = server.get(path, NDJSON);
        assertThat(events.data()).isEqualTo(lines.line()).isEqualTo("""
                        {"values":{"total":5,"a \\"note\\"\\n":"hello"},\
                        "patches":{"regions":{"updated":{"eu":5},"removed":[]}}}""");

        note.set(null);

        assertThat(events.data())
                .isEqualTo(lines.line())
                .isEqualTo("{\"values\":{\"a \\\"note\\\"\\n\":null},\"patches\":{}}");
        assertThat(server.get(path, JSON).text())
                .isEqualTo("{\"total\":5,\"regions\":{\"eu\":5},\"a \\\"note\\\"\\n\":null}");
    }

    @Test
    void removedKeyIsTheStringThatItWasInUpdated() throws IOException {
        List<Object> keys =
                List.of(Long.MIN_VALUE, 1.0, true, "\"}", LocalDate.of(2026, 1, 2), HttpStatus.OK, new Site("a"));
        keys.forEach(key -> regions.put(key, 1));
        Client client = server.watch(view, NDJSON);
        List<String> names = new ArrayList<>();
        Json.parse(client.line()).at("/patches/regions/updated").fieldNames().forEachRemaining(names::add);

        graph.batch(() -> keys.forEach(regions::remove));

        assertThat(Json.parse(client.line()).at("/patches/regions/removed"))
                .map(JsonNode::textValue)
                .hasSameSizeAs(keys)
                .containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void clientAlwaysHoldsOneMomentOfAFlood() throws IOException {
        WritableSignal<Boolean> done = graph.signal(false);
        Client client = server.watch(view.with("done", done), NDJSON);
        assertThat(client.status()).isEqualTo(200);
        CompletableFuture<Void> flood = CompletableFuture.runAsync(() -> {
            Random random = new Random(1);
            for (int i = 0; i < 20_000; i++) {
                regions.put(random.nextInt(20), random.nextInt(100));
                regions.remove(random.nextInt(20));
            }
            done.set(true);
        });

        Map<String, Integer> held = new HashMap<>();
        int total = 0;
        JsonNode frame;
        do {
            frame = Json.parse(client.line());
            total = frame.at("/values/total").asInt(total);
            frame.at("/patches/regions/removed").forEach(key -> held.remove(key.textValue()));
            frame.at("/patches/regions/updated")
                    .properties()
                    .forEach(entry -> held.put(entry.getKey(), entry.getValue().asInt()));
            assertThat(held.values().stream().mapToInt(count -> count).sum()).isEqualTo(total);
        } while (!frame.at("/values/done").asBoolean());

        flood.join();
        assertThat(held).hasSameSizeAs(regions.snapshot().get());
    }

    @Test
    void frameIsEncodedOnceForTheClientsThatAreUpToDate() throws IOException {
        WritableSignal<Counted> counted = graph.signal(new Counted());
        Upstream last = new Upstream(graph);
        SignalView shared = SignalView.of(graph).with("counted", counted).with("last", last.signal);
        List<Client> clients =
                Stream.generate(() -> server.watch(shared, EVENTS)).limit(20).toList();
        for (Client client : clients) {
            assertThat(client.status()).isEqualTo(200);
        }

        // A stream asks for its first frame before it sends its headers, so this thread delivers to all.
        last.emit("ready");

        for (Client client : clients) {
            assertThat(client.data()).contains("{\"encoding\":1}");
        }
    }

    @Test
    void mutatedPartIsEncodedAgain() throws IOException {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>());
        Client client = server.watch(SignalView.of(graph).with("list", list), NDJSON);
        assertThat(client.line()).contains("[]");

        list.mutate(items -> items.add(1));
        assertThat(client.line()).contains("[1]");
        list.mutate(items -> items.add(2));
        assertThat(client.line()).contains("[1,2]");
    }

    @Test
    void viewIsPendingOrFailedWithAnyPart() throws IOException {
        WritableSignal<Integer> part = graph.pendingSignal();
        SignalView waiting = view.with("part", part);
        Client client = server.watch(waiting, NDJSON);
        assertThat(client.status()).isEqualTo(200);
        part.set(1);
        assertThat(client.line()).contains("\"part\":1", "regions");

        part.fail(new ResponseStatusException(HttpStatus.CONFLICT));

        assertThat(server.watch(waiting, JSON).status()).isEqualTo(409);
        assertThat(server.watch(waiting, EVENTS).status()).isEqualTo(409);
    }
}

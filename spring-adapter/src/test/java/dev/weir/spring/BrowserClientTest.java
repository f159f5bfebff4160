package dev.weir.spring;

import static dev.weir.spring.Server.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.spring.ManyClientsTest.OneLoop;
import dev.weir.streams.SignalView;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** The browser client in Chromium. The page notes each status, and each value as JSON with a Map as its entries. */
class BrowserClientTest {

    @RegisterExtension
    static final Server server =
            new Server(Extra.class).with("weir.web.heartbeat=50ms", "spring.web.resources.add-mappings=false");

    /** Beyond 2^53, where JavaScript's numbers cannot tell neighbours apart. */
    private static final long LARGE = 9_007_199_254_740_993L;

    private static ChromeDriver browser;

    private final SignalGraph graph = server.graph();

    @RestController
    static class Extra {

        @GetMapping("/echo")
        Object echo(@RequestHeader("Token") String token) {
            return SignalGraph.create().constant(token);
        }

        @GetMapping("/cut-short")
        ResponseEntity<String> cutShort() {
            return ResponseEntity.ok().header("Content-Type", Client.NDJSON).body("1\n23");
        }
    }

    @BeforeEach
    void openPage() {
        if (browser == null) {
            browser = Chromium.startOrSkip(); // Here, so that Maven counts each test as skipped.
        }
        open(server);
    }

    @AfterEach
    void leavePage() {
        if (browser != null) {
            browser.get("about:blank");
        }
    }

    @AfterAll
    static void quitBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void clientIsNeverServedFromAnOldCopy() throws IOException {
        Client client = server.get("/weir/client.js", null);

        assertThat(client.header("Cache-Control")).isEqualTo("no-cache");
        assertThat(client.header("Last-Modified")).isNull();
    }

    @Test
    void valuesArriveUntilTheStreamIsClosedWhichReleasesTheSignal() {
        Upstream upstream = new Upstream(graph);
        follow("watch", server, upstream.signal.map(text -> text.isEmpty() ? null : text));
        awaitNotes("live");

        String large = "żółw\n".repeat(30_000);
        upstream.emit(large);
        awaitNotes("live", '"' + large.replace("\n", "\\n") + '"');
        browser.executeScript("notes.length = 0");
        upstream.emit("");
        awaitNotes("null");

        browser.executeScript("stop(); stop()");
        upstream.awaitReleased();
        awaitNotes("null", "closed");
    }

    @Test
    void mapOutlivesAFailureAndLosesTheKeysThatWereRemovedMeanwhile() {
        WritableSignal<Integer> factor = graph.signal(1);
        WritableSignalMap<Long, Integer> map = graph.signalMap();
        map.put(LARGE, 1);
        follow("watchMap", server, map.mapValues((key, value) -> value * factor.get()));
        awaitNotes("live", "[[\"9007199254740993\",1]]");
        map.put(LARGE - 1, 2);
        awaitLastNotes("[[\"9007199254740993\",1],[\"9007199254740992\",2]]");
        map.remove(LARGE);
        awaitLastNotes("[[\"9007199254740992\",2]]");
        browser.executeScript("notes.length = 0");

        factor.fail(new IllegalStateException("down"));
        awaitRequests(2);
        map.remove(LARGE - 1);
        map.put(7L, 3);
        factor.set(10);

        awaitNotes("reconnecting", "[[\"7\",30]]", "live");
    }

    @Test
    void viewOutlivesARestartOfTheServerAndIsReplacedInOneStep() throws IOException {
        int port;
        // With loops of its own, since a Netty server that stops takes the shared ones with it.
        try (Server first = new Server(OneLoop.class).start()) {
            port = first.port();
            WritableSignalMap<Long, Integer> rows = first.graph().signalMap();
            rows.put(LARGE, 1);
            rows.put(2L, 2);
            open(first);
            follow(
                    "watchView",
                    first,
                    withTotal(rows).with("gone", first.graph().signal(null)));
            awaitNotes("live", "{\"total\":3,\"gone\":null,\"rows\":[[\"2\",2],[\"9007199254740993\",1]]}");
            rows.remove(LARGE);
            awaitLastNotes("{\"total\":2,\"gone\":null,\"rows\":[[\"2\",2]]}");
            browser.executeScript("notes.length = 0");
        }
        awaitRequests(2);

        try (Server second =
                new Server(OneLoop.class).with("server.port=" + port).start()) {
            WritableSignalMap<Long, Integer> rows = second.graph().signalMap();
            rows.put(5L, 50);
            second.publish(withTotal(rows));

            awaitNotes("reconnecting", "{\"total\":50,\"rows\":[[\"5\",50]]}", "live");
        }
    }

    private static SignalView withTotal(WritableSignalMap<Long, Integer> rows) {
        return SignalView.of(rows.graph())
                .with("total", rows.fold(0, Integer::sum, (sum, row) -> sum - row))
                .with("rows", rows);
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 429, 503})
    void passingRefusalIsRetriedEverMoreSlowly(int status) {
        WritableSignal<Integer> signal = graph.signal(0);
        signal.fail(new ResponseStatusException(HttpStatusCode.valueOf(status)));
        hurryTimers();
        follow("watch", server, signal);
        awaitRequests(8);

        signal.set(1);

        awaitNotes("reconnecting", "live", "1");
        List<Double> delays = delays();
        assertThat(delays.subList(0, 6)).satisfies(first -> {
            for (int i = 0; i < 6; i++) {
                assertThat(first.get(i)).isBetween(250.0 * (1 << i), 300.0 * (1 << i));
            }
        });
        assertThat(delays.subList(6, delays.size())).containsOnly(10_000.0);

        signal.fail(new IllegalStateException("down"));
        eventually().until(() -> delays().size() > delays.size());
        assertThat(delays().get(delays.size())).isBetween(250.0, 300.0);
    }

    @Test
    void otherRefusalClosesTheStream() {
        WritableSignal<Integer> signal = graph.signal(0);
        signal.fail(new ResponseStatusException(HttpStatus.FORBIDDEN));
        hurryTimers();

        follow("watch", server, signal);

        awaitNotes("closed");
        assertThat(delays()).isEmpty();
    }

    @Test
    void headersAreSentAndAnErrorInTheCallbackEndsNothing() {
        browser.executeScript("""
                weir.watch("/echo", (value) => { note(value); throw new Error("page"); },
                        { headers: { Token: "t" }, onStatus })""");

        eventually()
                .untilAsserted(() -> assertThat(notes()).startsWith("live", "\"t\"", "reconnecting", "\"t\"", "live"));
    }

    @Test
    void lineThatWasCutShortIsNoValue() {
        browser.executeScript("weir.watch('/cut-short', note)");

        eventually().until(() -> notes().size() > 1);
        assertThat(notes()).containsOnly("1");
    }

    private static void open(Server on) {
        browser.get("http://127.0.0.1:" + on.port() + "/ping");
        browser.executeAsyncScript("""
                window.notes = [];
                window.note = (value) => notes.push(JSON.stringify(value, (_, v) => v instanceof Map ? [...v] : v));
                window.onStatus = (status) => notes.push(status);
                window.requests = 0;
                const realFetch = fetch;
                window.fetch = (request) => realFetch(request).finally(() => requests++);
                import("/weir/client.js").then((module) => { window.weir = module; arguments[0](); });""");
    }

    private static void follow(String function, Server on, Object body) {
        browser.executeScript(
                "window.stop = weir[arguments[0]](arguments[1], note, { onStatus })",
                function,
                "/controller/" + on.publish(body));
    }

    /** Notes the delay of each of the client's timers, and runs it at once. */
    private static void hurryTimers() {
        browser.executeScript("""
                window.delays = [];
                const realTimeout = setTimeout;
                window.setTimeout = (task, delay) => task.name === "connect"
                        ? (delays.push(delay), realTimeout(task, 10))
                        : realTimeout(task, delay);""");
    }

    private static List<Double> delays() {
        return ((List<?>) browser.executeScript("return delays"))
                .stream().map(delay -> ((Number) delay).doubleValue()).toList();
    }

    private static List<String> notes() {
        return ((List<?>) browser.executeScript("return notes"))
                .stream().map(String.class::cast).toList();
    }

    private static void awaitNotes(String... expected) {
        eventually().untilAsserted(() -> assertThat(notes()).containsExactly(expected));
    }

    private static void awaitLastNotes(String... expected) {
        eventually().untilAsserted(() -> assertThat(notes()).endsWith(expected));
    }

    private static void awaitRequests(int answered) {
        eventually().until(() -> (Long) browser.executeScript("return requests") >= answered);
    }
}

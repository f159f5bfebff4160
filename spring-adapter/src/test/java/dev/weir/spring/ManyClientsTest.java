package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static dev.weir.spring.Client.JSON;
import static dev.weir.spring.Client.NDJSON;
import static dev.weir.spring.Server.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.server.ResponseStatusException;
import reactor.netty.resources.LoopResources;

/** What clients cost, and that none of them can hold up the others. The server has a single thread. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManyClientsTest {

    @RegisterExtension
    static final Server server = new Server(OneLoop.class)
            .with(Server.NOTICE_LEAVING, "server.tomcat.threads.max=1", "server.tomcat.threads.min-spare=1");

    private final SignalGraph graph = server.graph();

    /** Boot 3.5 and Boot 4 keep their Netty customizers in different packages, but both use this bean. */
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class OneLoop {

        @Bean
        ReactorResourceFactory oneLoop() {
            ReactorResourceFactory resources = new ReactorResourceFactory();
            resources.setUseGlobalResources(false);
            resources.setLoopResourcesSupplier(() -> LoopResources.create("one-loop", 1, true));
            resources.setShutdownQuietPeriod(Duration.ZERO);
            return resources;
        }
    }

    static final class Counted {

        final AtomicInteger encodings = new AtomicInteger();

        public int getEncoding() {
            return encodings.incrementAndGet();
        }
    }

    @Test
    @Tag("webflux")
    void stalledClientDelaysNobodyAndGetsFewOldValuesBeforeTheNewest() throws IOException {
        int old = OldValues.count(server, "/controller/", 1_000, 1_000, 4096);

        // A send buffer of 32 KB, which Linux doubles, the client's own buffer, and the value in Netty.
        assertThat(old).isBetween(1, 100);
    }

    @Test
    void stalledClientsHoldUpNeitherTheWriterNorAnotherClient() throws IOException {
        WritableSignal<String> signal = graph.signal(Server.tooMuch());
        String path = "/controller/" + server.publish(signal);
        for (int i = 0; i < 5; i++) {
            assertThat(server.narrow(path).status()).isEqualTo(200);
        }
        signal.set("0");
        Client reading = server.get(path, EVENTS);

        for (int i = 0; i < 100; i++) {
            assertThat(reading.data()).isEqualTo(String.valueOf(i));
            signal.set(String.valueOf(i + 1));
        }
    }

    @Test
    void thousandIdleClientsHoldNoThread() throws IOException {
        Upstream upstream = new Upstream(graph);
        String path = "/controller/" + server.publish(upstream.signal);
        int threads = Thread.activeCount();
        List<Client> clients = new ArrayList<>();
        for (int i = 0; i < 1_000; i++) {
            clients.add(server.get(path, EVENTS));
            assertThat(clients.get(i).status()).isEqualTo(200);
        }

        assertThat(Thread.activeCount())
                .isLessThan(threads + 50 + Runtime.getRuntime().availableProcessors());
        assertThat(server.get("/ping", null).text()).isEqualTo("pong");
        upstream.emit("all");
        for (Client client : clients) {
            assertThat(client.data()).isEqualTo("all");
            client.close();
        }
        upstream.awaitReleased();
    }

    @Test
    void nothingIsComputedForAStalledClient() throws IOException {
        WritableSignal<Integer> source = graph.signal(0);
        AtomicInteger runs = new AtomicInteger();
        Client stalled = server.narrow("/controller/"
                + server.publish(source.map(value -> {
                    runs.incrementAndGet();
                    return value + Server.tooMuch();
                })));
        assertThat(stalled.status()).isEqualTo(200);

        for (int i = 1; i <= 100; i++) {
            source.set(i);
        }

        assertThat(runs).hasValue(1);
        assertThat(stalled.data()).startsWith("0x");
        assertThat(stalled.data()).startsWith("100x");
        assertThat(runs).hasValue(2);
    }

    @Test
    void secondStreamOnAKeptConnectionIsHeldBackLikeTheFirst() throws IOException {
        Client client = server.narrow("/controller/" + server.publish(graph.constant(1)));
        assertThat(client.text()).endsWith("data:1\n\n");
        WritableSignal<Integer> source = graph.signal(0);
        client.send("GET", "/controller/" + server.publish(source.map(n -> n + Server.tooMuch())), EVENTS);
        assertThat(client.status()).isEqualTo(200);

        source.set(1);
        source.set(2);

        assertThat(client.data()).startsWith("0x");
        assertThat(client.data()).startsWith("2x");
    }

    @Test
    void clientThatMissedAChangeAndItsReversalGetsNoRepeat() throws IOException {
        String large = Server.tooMuch();
        WritableSignal<String> signal = graph.signal(large);
        String path = "/controller/" + server.publish(signal);
        Client stalled = server.narrow(path);
        Client reading = server.get(path, EVENTS);
        assertThat(stalled.status()).isEqualTo(200);
        assertThat(reading.data()).isEqualTo(large);

        signal.set("between");
        assertThat(reading.data()).isEqualTo("between");
        signal.set(large);
        signal.freeze();

        assertThat(stalled.data()).isEqualTo(large);
        assertThat(stalled.data()).isNull();
    }

    @Test
    void valueIsEncodedOnceForAllItsClients() throws IOException {
        WritableSignal<Counted> signal = graph.signal(new Counted());
        // The others join afterwards, since two threads that deliver at the same moment may both encode.
        assertThat(server.watch(signal, EVENTS).data()).isEqualTo("{\"encoding\":1}");
        List<Client> clients =
                Stream.generate(() -> server.watch(signal, EVENTS)).limit(20).toList();

        for (Client client : clients) {
            assertThat(client.data()).isEqualTo("{\"encoding\":1}");
        }
    }

    @Test
    void mutatedValueIsEncodedAgain() throws IOException {
        WritableSignal<List<Integer>> signal = graph.signal(new ArrayList<>());
        Client first = server.watch(signal, EVENTS);
        assertThat(first.data()).isEqualTo("[]");

        signal.mutate(list -> list.add(1));

        assertThat(first.data()).isEqualTo("[1]");
        assertThat(server.watch(signal, EVENTS).data()).isEqualTo("[1]");
    }

    @Test
    void nothingIsRetainedAfterTheClientsLeave() throws IOException {
        WeakReference<Object> value = serveAndLeave();

        eventually().until(() -> {
            System.gc();
            return value.get() == null;
        });
    }

    private WeakReference<Object> serveAndLeave() throws IOException {
        Counted value = new Counted();
        Signal<Counted> signal = graph.signal(value);
        List<Client> clients = Stream.of(EVENTS, EVENTS, NDJSON, JSON)
                .map(accept -> server.watch(signal, accept))
                .toList();
        for (Client client : clients) {
            assertThat(client.status()).isEqualTo(200);
        }
        for (Client client : clients) {
            client.close();
        }
        server.bean(Routes.class).forgetAll();
        return new WeakReference<>(value);
    }

    @Test
    void everyClientEndsOnTheLastValueOfAFlood() throws IOException {
        WritableSignal<Integer> signal = graph.signal(0);
        List<Client> clients =
                Stream.generate(() -> server.watch(signal, NDJSON)).limit(20).toList();

        for (int i = 1; i <= 20_000; i++) {
            signal.set(i);
        }
        signal.freeze();

        for (Client client : clients) {
            List<Integer> seen = client.text()
                    .strip()
                    .lines()
                    .map(line -> Integer.valueOf(line.trim()))
                    .toList();
            assertThat(seen).isSorted().doesNotHaveDuplicates().endsWith(20_000);
        }
    }

    @Test
    void serversThreadStaysFreeWhileTheGraphIsBusy() throws Exception {
        WritableSignal<Integer> ready = graph.signal(1);
        WritableSignal<Integer> failed = graph.signal(1);
        failed.fail(new ResponseStatusException(HttpStatus.CONFLICT));
        Signal<Integer> pending = graph.pendingSignal();
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Client leaving = server.watch(ready, EVENTS);
        assertThat(leaving.data()).isEqualTo("1");
        AtomicInteger handled = server.bean(Routes.class).handled;
        int before = handled.get();

        CompletableFuture<Void> holding = new CompletableFuture<>();
        CompletableFuture<Void> letGo = new CompletableFuture<>();
        Thread holder = new Thread(() -> graph.batch(() -> {
            holding.complete(null);
            letGo.join();
        }));
        holder.start();
        Map<Client, Integer> expected = new HashMap<>();
        try {
            holding.join();
            leaving.close();
            for (String accept : List.of(JSON, EVENTS, NDJSON)) {
                expected.put(server.watch(ready, accept), 200);
                expected.put(server.watch(map, accept), 200);
                expected.put(server.watch(failed, accept), 409);
            }
            expected.put(server.watch(pending, EVENTS), 200);
            eventually().until(() -> handled.get() == before + expected.size());

            assertThat(server.get("/ping", null).text()).isEqualTo("pong");
        } finally {
            letGo.complete(null);
            holder.join();
        }

        for (Map.Entry<Client, Integer> request : expected.entrySet()) {
            assertThat(request.getKey().status()).isEqualTo(request.getValue());
        }
    }
}

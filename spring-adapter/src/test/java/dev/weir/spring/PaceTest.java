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
import dev.weir.streams.SignalView;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Paces and the wait for a fresh value are timed by Reactor's scheduler, which these tests replace with a virtual one. */
class PaceTest {

    @RegisterExtension
    static final Server server =
            new Server(Paced.class).with("weir.web.at-most-every=1m", "my.pace=4m", "weir.web.fresh-timeout=20s");

    private final SignalGraph graph = server.graph();
    private final VirtualTimeScheduler clock = VirtualTimeScheduler.getOrSet();

    @RestController
    @AtMostEvery("2m")
    static class Paced {

        private final Routes routes;

        Paced(Routes routes) {
            this.routes = routes;
        }

        @GetMapping("/by-class/{id}")
        Signal<Integer> byClass(@PathVariable int id) {
            return routes.find(id);
        }

        @GetMapping("/by-method/{id}")
        @AtMostEvery("3m")
        Mono<ResponseEntity<Signal<Integer>>> byMethod(@PathVariable int id) {
            return Mono.just(ResponseEntity.ok(byClass(id)));
        }

        @GetMapping("/by-placeholder/{id}")
        @AtMostEvery("${my.pace}")
        Signal<Integer> byPlaceholder(@PathVariable int id) {
            return byClass(id);
        }

        @GetMapping("/unpaced/{id}")
        @AtMostEvery("0")
        Signal<Integer> unpaced(@PathVariable int id) {
            return byClass(id);
        }
    }

    @AfterEach
    void restoreTheClock() {
        VirtualTimeScheduler.reset();
    }

    @ParameterizedTest
    @CsvSource({"/controller/{id}, 1", "/by-class/{id}, 2", "/by-method/{id}, 3", "/by-placeholder/{id}, 4"})
    void valuesWithinTheIntervalAreNotComputedAndTheLastComesAtItsEnd(String route, int minutes) throws IOException {
        WritableSignal<Integer> source = graph.signal(0);
        AtomicInteger runs = new AtomicInteger();
        Signal<Integer> counted = source.map(value -> {
            runs.incrementAndGet();
            return value;
        });
        long timers = clock.getScheduledTaskCount();
        Client client = server.get(route.replace("{id}", server.publish(counted)), EVENTS);
        assertThat(client.data()).isEqualTo("0");
        eventually().until(() -> clock.getScheduledTaskCount() > timers);

        clock.advanceTimeBy(Duration.ofMinutes(minutes).minusSeconds(1));
        for (int i = 1; i <= 100; i++) {
            source.set(i);
        }
        assertThat(runs).hasValue(1);

        clock.advanceTimeBy(Duration.ofSeconds(1));
        assertThat(client.data()).isEqualTo("100");
        assertThat(runs).hasValue(2);
    }

    @Test
    @Tag("webflux")
    void functionalRouteTakesItsPaceAsAnArgument() throws IOException {
        valuesWithinTheIntervalAreNotComputedAndTheLastComesAtItsEnd("/functional/{id}", 1);
        valuesWithinTheIntervalAreNotComputedAndTheLastComesAtItsEnd("/functional/{id}?pace=PT5M", 5);
        zeroTurnsTheDefaultPaceOff("/functional/{id}?pace=PT0S");
    }

    @ParameterizedTest
    @ValueSource(strings = "/unpaced/{id}")
    void zeroTurnsTheDefaultPaceOff(String route) throws IOException {
        WritableSignal<Integer> source = graph.signal(0);
        Client client = server.get(route.replace("{id}", server.publish(source)), EVENTS);
        assertThat(client.data()).isEqualTo("0");

        source.set(1);

        assertThat(client.data()).isEqualTo("1");
    }

    @Test
    void firstValueOfAPendingSignalDoesNotWaitForThePace() throws IOException {
        WritableSignal<Integer> source = graph.pendingSignal();
        Client client = server.watch(source, EVENTS);
        assertThat(client.status()).isEqualTo(200);

        source.set(1);

        assertThat(client.data()).isEqualTo("1");
    }

    @Test
    void freshTimeoutReplacesTheStandardWait() throws IOException {
        Upstream quiet = new Upstream(graph);
        Client patient = server.watch(quiet.signal.orElse("loading"), JSON);
        quiet.awaitConnected();
        clock.advanceTimeBy(Duration.ofSeconds(19));
        quiet.emit("fresh");
        assertThat(patient.text()).isEqualTo("\"fresh\"");

        Upstream silent = new Upstream(graph);
        Client givenUp = server.watch(silent.signal.orElse("loading"), JSON);
        eventually().until(() -> {
            clock.advanceTimeBy(Duration.ofSeconds(1));
            return givenUp.hasAnswer();
        });
        assertThat(givenUp.text()).isEqualTo("\"loading\"");
    }

    @Test
    void pacedFramesAreMerged() throws IOException {
        WritableSignal<Integer> a = graph.signal(0);
        WritableSignal<Integer> b = graph.signal(0);
        Client client = server.watch(SignalView.of(graph).with("a", a).with("b", b), NDJSON);
        assertThat(client.line()).isEqualTo("{\"values\":{\"a\":0,\"b\":0},\"patches\":{}}");
        eventually().until(() -> clock.getScheduledTaskCount() > 0);

        a.set(1);
        b.set(2);
        clock.advanceTimeBy(Duration.ofMinutes(1));

        assertThat(client.line()).isEqualTo("{\"values\":{\"a\":1,\"b\":2},\"patches\":{}}");
    }

    @Test
    void pacedPatchesAreMerged() throws IOException {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        Client client = server.watch(map, NDJSON);
        assertThat(client.line()).isEqualTo("{\"updated\":{},\"removed\":[]}");
        eventually().until(() -> clock.getScheduledTaskCount() > 0);

        map.put("a", 1);
        map.put("a", 2);
        clock.advanceTimeBy(Duration.ofMinutes(1));

        assertThat(client.line()).isEqualTo("{\"updated\":{\"a\":2},\"removed\":[]}");
    }
}

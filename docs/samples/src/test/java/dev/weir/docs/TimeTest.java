package dev.weir.docs;

import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.SignalClock;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.test.scheduler.VirtualTimeScheduler;

/** The samples of docs/time.md. */
class TimeTest {
    record Reading(String device, String region, double celsius, Instant time) {}

    final Instant noon = Instant.parse("2030-01-01T12:00:00Z");
    final List<Throwable> reported = new CopyOnWriteArrayList<>();
    final SignalGraph graph = SignalGraph.builder()
            .manualClock(noon)
            .errorHandler(reported::add)
            .debug()
            .build();

    @AfterEach
    void nothingWasReported() {
        graph.close();
        assertThat(reported).isEmpty();
    }

    @Test
    void silentDevicesExpire() {
        Sinks.Many<Reading> sink = Sinks.many().unicast().onBackpressureBuffer();
        Flux<Reading> readings = sink.asFlux();

        // sample: devices
        WritableSignalMap<String, Reading> devices = graph.signalMap();
        ReactorSignals.feed(graph, readings, r -> devices.put(r.device(), r, Duration.ofSeconds(30)));

        SignalMap<String, Long> online = devices.groupBy((id, r) -> r.region()).aggregate(Aggregate.counting());
        Signal<Boolean> alarm = devices.aggregate(Aggregate.maxBy(comparingDouble(Reading::celsius)))
                .map(hottest -> hottest.map(Reading::celsius).orElse(0.0))
                .heldFor(celsius -> celsius > 90, Duration.ofSeconds(5));
        Observation<Boolean> siren = graph.observe(alarm);
        // end sample

        sink.emitNext(new Reading("a", "eu", 95, noon), Sinks.EmitFailureHandler.FAIL_FAST);
        assertThat(siren.value()).isFalse();
        graph.clock().advanceTo(noon.plusSeconds(5));
        assertThat(siren.value()).isTrue();
        sink.emitNext(new Reading("b", "us", 20, noon), Sinks.EmitFailureHandler.FAIL_FAST);

        graph.clock().advanceTo(noon.plusSeconds(30));
        assertThat(online.snapshot().get()).isEqualTo(Map.of("us", 1L));
        assertThat(siren.value()).isFalse();
    }

    @Test
    void aDeadlineIsASignal() {
        // sample: overdue
        SignalClock clock = graph.clock();
        WritableSignal<Instant> nextService = graph.signal(clock.now().plus(Duration.ofDays(90)));
        Signal<Boolean> overdue = nextService.bind(clock::at);
        // end sample

        assertThat(overdue.get()).isFalse();
        clock.advanceTo(noon.plus(Duration.ofDays(90)));
        assertThat(overdue.get()).isTrue();
        nextService.set(noon.plus(Duration.ofDays(180)));
        assertThat(overdue.get()).isFalse();
    }

    @Test
    void aFeedRunsOnItsEventsTime() {
        Flux<Reading> log =
                Flux.just(new Reading("a", "eu", 20, noon), new Reading("b", "eu", 20, noon.plusSeconds(30)));

        // sample: replay
        try (SignalGraph replay =
                SignalGraph.builder().manualClock(Instant.EPOCH).build()) {
            WritableSignalMap<String, Reading> latest = replay.signalMap();
            SignalMap<String, Reading> online = latest.until(r -> r.time().plusSeconds(30));
            ReactorSignals.feed(replay, log, r -> {
                replay.clock().advanceTo(r.time());
                latest.put(r.device(), r);
            });
            // end sample
            assertThat(online.snapshot().get()).containsOnlyKeys("b");
            // sample: replay
        }
        // end sample
    }

    @Test
    void aTestRunsInVirtualTime() {
        // sample: virtual
        VirtualTimeScheduler time = VirtualTimeScheduler.create();
        try (SignalGraph tested = SignalGraph.builder()
                .timeSource(ReactorSignals.timeSource(time))
                .build()) {
            WritableSignal<String> link = tested.signal("up");
            Observation<String> shown = tested.observe(link.debounce(Duration.ofSeconds(10)));

            link.set("down");
            time.advanceTimeBy(Duration.ofSeconds(9));
            assertThat(shown.value()).isEqualTo("up");
            time.advanceTimeBy(Duration.ofSeconds(1));
            assertThat(shown.value()).isEqualTo("down");
        }
        // end sample
    }
}

package dev.weir.examples.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.SignalView;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** The graph alone, on a clock that the test moves. */
class FleetTest {
    @AutoClose
    private final SignalGraph graph =
            SignalGraph.builder().manualClock(Instant.EPOCH).build();

    private final Sinks.Many<List<Reading>> readings = Sinks.many().unicast().onBackpressureBuffer();
    private final Map<Integer, Sinks.One<String>> names = new HashMap<>();
    private final SignalView view = Fleet.view(graph, Fleet.census(graph, readings.asFlux()), this::siteName);
    private int fetches;

    @Test
    void aSilentDeviceLeavesItsRegionTheTotalAndTheHottestTogether() {
        report(reading("a", "north", 1, 70), reading("b", "north", 1, 50), reading("c", "south", 2, 60));
        at(4_000);
        report(reading("b", "north", 1, 50));

        at(5_999);
        assertThat(now()).containsEntry("total", 3).containsEntry("regions", Map.of("north", 2L, "south", 1L));
        assertThat(hottest()).map(Fleet.Row::device).containsExactly("a", "c", "b");

        at(6_000);
        assertThat(now()).containsEntry("total", 1).containsEntry("regions", Map.of("north", 1L));
        assertThat(hottest()).map(Fleet.Row::device).containsExactly("b");
    }

    @Test
    void theAlarmNeedsFiveUnbrokenSecondsWithNoPageOpen() {
        report(reading("a", "north", 1, 95));
        at(4_900);
        report(reading("a", "north", 1, 90));
        report(reading("a", "north", 1, 95));

        at(9_899);
        assertThat(now()).containsEntry("alarm", false);
        at(9_900);
        assertThat(now()).containsEntry("alarm", true);
        at(10_900);
        assertThat(now()).as("the device has expired").containsEntry("alarm", false);
    }

    @Test
    void onlyTheSitesOfTheHottestTenAreLookedUpAndNoRowWaitsForItsName() {
        ReactorSignals.frames(view).subscribe();
        report(IntStream.range(0, 100)
                .mapToObj(i -> reading("d" + i, "north", i / 2, i))
                .toArray(Reading[]::new));

        assertThat(hottest()).hasSize(10).allMatch(row -> row.site() == null);
        assertThat(names).containsOnlyKeys(45, 46, 47, 48, 49);

        names.get(49).tryEmitValue("Alder Quay");
        names.get(48).tryEmitError(new IllegalStateException("The directory is down"));
        report(reading("d97", "north", 48, 100));

        assertThat(hottest()).map(Fleet.Row::site).startsWith(null, "Alder Quay", "Alder Quay", null);
        assertThat(fetches).isEqualTo(5);
    }

    @Test
    void theSimulatorRaisesTheAlarmInItsLongEpisodeAndNotInItsShortOne() {
        Switches switches = new LocalFeed().switches(graph);
        try (Simulator simulator = new Simulator(graph, new Settings(Settings.FeedKind.SIMULATED, 1_000), switches)) {
            List<String> states = Stream.iterate(0L, beat -> beat + 1)
                    .limit(4_000)
                    .map(beat -> {
                        at(beat * 10);
                        readings.tryEmitNext(simulator.beat(beat, beat * 10, device -> true));
                        boolean hot = hottest().get(0).celsius() > Fleet.LIMIT;
                        return now().get("alarm").equals(true) ? "A" : hot ? "h" : ".";
                    })
                    .toList();

            assertThat(String.join("", states)).matches("\\.*h{500}A+\\.+h+\\.+");
            assertThat(now()).containsEntry("total", 1_000);
        }
    }

    private Mono<String> siteName(int site) {
        fetches++;
        return names.computeIfAbsent(site, key -> Sinks.one()).asMono();
    }

    private Map<String, Object> now() {
        return view.snapshot().get();
    }

    private List<Fleet.Row> hottest() {
        return ((List<?>) now().get("hottest"))
                .stream().map(Fleet.Row.class::cast).toList();
    }

    private void at(long millis) {
        graph.clock().advanceTo(Instant.ofEpochMilli(millis));
    }

    private void report(Reading... batch) {
        readings.tryEmitNext(List.of(batch));
    }

    private static Reading reading(String device, String region, int site, double celsius) {
        return new Reading(device, region, site, celsius, 0);
    }
}

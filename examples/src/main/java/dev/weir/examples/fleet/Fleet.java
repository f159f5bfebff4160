package dev.weir.examples.fleet;

import dev.weir.Aggregate;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Lookups;
import dev.weir.streams.SignalView;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The whole graph. A reading costs what it changes, however many devices there are. */
final class Fleet {
    static final Duration SILENCE = Duration.ofSeconds(6);
    static final Duration HOLD = Duration.ofSeconds(5);
    static final double LIMIT = 90;
    static final int TOP = 10;

    private static final Logger log = LoggerFactory.getLogger(Fleet.class);

    private Fleet() {}

    // sample: graph
    static Census census(SignalGraph graph, Flux<List<Reading>> readings) {
        WritableSignalMap<String, Reading> devices = graph.signalMap();
        ReactorSignals.feed(graph, readings, batch -> batch.forEach(r -> devices.put(r.device(), r, SILENCE)));

        return new Census(
                devices.size(),
                devices.groupBy((id, r) -> r.region()).aggregate(Aggregate.counting()),
                devices.aggregate(Aggregate.top(TOP, Reading.HOTTEST_FIRST)));
    }

    static SignalView view(SignalGraph graph, Census census, Function<Integer, Mono<String>> siteName) {
        Lookups<Integer, String> sites =
                ReactorSignals.loader(siteName).keepFor(Duration.ofMinutes(10)).into(graph);
        Signal<List<Row>> hottest = graph.computed(
                () -> census.hottest().get().stream().map(r -> Row.of(r, sites)).toList());

        Signal<Boolean> alarm =
                census.hottest().heldFor(top -> !top.isEmpty() && top.get(0).celsius() > LIMIT, HOLD);
        graph.effect(() -> log.info("The alarm is {}", alarm.get() ? "on" : "off")); // So it runs with no page open.

        return SignalView.of(graph)
                .with("total", census.total())
                .with("regions", census.online())
                .with("hottest", hottest)
                .with("alarm", alarm);
    }

    record Row(String device, String region, @Nullable String site, double celsius) {
        /** A name that is late, or cannot be had, does not hold the row back. */
        static Row of(Reading r, Lookups<Integer, String> sites) {
            String site =
                    sites.at(r.site()).outcome().get() instanceof Outcome.Ready<String> name ? name.value() : null;
            return new Row(r.device(), r.region(), site, r.celsius());
        }
    }
    // end sample
}

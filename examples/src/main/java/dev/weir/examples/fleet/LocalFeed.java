package dev.weir.examples.fleet;

import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The fleet on one instance: the simulator feeds the graph directly. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "fleet.feed", havingValue = "simulated", matchIfMissing = true)
class LocalFeed {
    @Bean
    Census census(SignalGraph graph, Simulator simulator) {
        return Fleet.census(graph, simulator.readings());
    }

    @Bean
    Switches switches(SignalGraph graph) {
        WritableSignalMap<String, Boolean> silenced = graph.signalMap();
        return new Switches() {
            @Override
            public SignalMap<String, Boolean> silenced() {
                return silenced;
            }

            @Override
            public Mono<Void> set(String region, boolean silent) {
                return Mono.<Void>fromRunnable(
                                silent ? () -> silenced.put(region, true) : () -> silenced.remove(region))
                        .subscribeOn(Schedulers.boundedElastic()); // A write may wait, which an event loop must not.
            }
        };
    }
}

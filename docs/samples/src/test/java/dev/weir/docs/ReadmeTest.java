package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Sinks;

/** The samples of README.md. */
class ReadmeTest extends Samples {
    @Test
    void aDiamondGivesOneValueForEachChange() {
        String output = outputOf(() -> {
            // sample: diamond
            SignalGraph graph = SignalGraph.create();
            Sinks.Many<Integer> prices = Sinks.many().unicast().onBackpressureBuffer();

            Signal<Integer> price = ReactorSignals.toSignal(graph, prices.asFlux(), 100); // a Flux in
            Signal<Integer> gross = price.map(p -> p * 10);
            Signal<Integer> fee = gross.map(g -> g / 100);
            Signal<Integer> net = graph.computed(() -> gross.get() - fee.get());

            ReactorSignals.toFlux(net).subscribe(System.out::println); // a Flux out: 990
            prices.tryEmitNext(200).orThrow(); // 1980, and never the new gross less the old fee
            // end sample
            graph.close();
        });

        assertThat(output.lines()).containsExactly("990", "1980");
    }
}

package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/** The samples of README.md. */
class ReadmeTest extends Samples {
    private final Sinks.Many<Integer> ticks = Sinks.many().replay().latestOrDefault(100);
    private final Flux<Integer> prices = ticks.asFlux();

    @Test
    void combineLatestGivesATotalThatWasNeverTrue() {
        String output = outputOf(() -> {
            // sample: glitch
            Flux<Integer> tax = prices.map(p -> p / 10);
            Flux.combineLatest(prices, tax, Integer::sum).subscribe(System.out::println); // 110, 210, 220
            // end sample
            ticks.tryEmitNext(200).orThrow();
        });

        assertThat(output.lines()).containsExactly("110", "210", "220");
    }

    @Test
    void aSignalGivesOneTotalForEachPrice() {
        String output = outputOf(() -> {
            // sample: signal
            Signal<Integer> price = ReactorSignals.toSignal(graph, prices);
            Signal<Integer> tax = price.map(p -> p / 10);
            ReactorSignals.toFlux(price.combine(tax, Integer::sum)).subscribe(System.out::println); // 110, 220
            // end sample
            ticks.tryEmitNext(200).orThrow();
        });

        assertThat(output.lines()).containsExactly("110", "220");
    }
}

package example;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import reactor.core.publisher.Sinks;

public class Prices {
    public static void main(String[] args) {
        Sinks.Many<Integer> ticks = Sinks.many().unicast().onBackpressureBuffer();

        try (SignalGraph graph = SignalGraph.create()) {
            Signal<Integer> price = ReactorSignals.toSignal(graph, ticks.asFlux());
            WritableSignal<Integer> shares = graph.signal(10);
            Signal<Integer> worth = graph.computed(() -> price.get() * shares.get());

            ReactorSignals.toFlux(worth).subscribe(value -> System.out.println("worth " + value));

            ticks.tryEmitNext(100).orThrow(); // the first value
            ticks.tryEmitNext(100).orThrow(); // equal, so nothing happens
            shares.set(20);

            // Two writes, one result.
            graph.batch(() -> {
                shares.update(count -> count + 5);
                shares.update(count -> count + 5);
            });
        }
    }
}

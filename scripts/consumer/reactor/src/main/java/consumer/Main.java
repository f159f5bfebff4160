package consumer;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import reactor.core.publisher.Flux;

public final class Main {

    public static void main(String[] args) {
        try (SignalGraph graph = SignalGraph.create()) {
            Signal<Integer> price = ReactorSignals.toSignal(graph, Flux.just(1, 2));
            Signal<Integer> total = graph.computed(() -> price.get() * 11);
            System.out.println("total " + ReactorSignals.toMono(total).block());
        }
    }
}

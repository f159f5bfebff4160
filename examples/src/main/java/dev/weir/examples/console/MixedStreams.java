package dev.weir.examples.console;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import dev.weir.rxjava.RxSignals;
import io.reactivex.rxjava3.subjects.PublishSubject;
import reactor.core.publisher.Sinks;

/** A Flux of prices and an RxJava pipeline of orders meet in one graph, whose result goes out to both libraries. */
public final class MixedStreams {
    private MixedStreams() {}

    /** Plays a few prices and orders, and prints what each library's subscriber gets. */
    public static void main(String[] args) {
        Sinks.Many<Integer> prices = Sinks.many().unicast().onBackpressureBuffer();
        PublishSubject<Integer> orders = PublishSubject.create();

        try (SignalGraph graph = SignalGraph.create()) {
            Signal<Integer> price = ReactorSignals.toSignal(graph, prices.asFlux());
            Signal<Integer> shares = RxSignals.toSignal(graph, orders.scan(10, Integer::sum));
            Signal<Integer> value = graph.computed(() -> price.get() * shares.get());

            ReactorSignals.toFlux(value).subscribe(v -> System.out.println("Flux: the holding is worth " + v));
            var unused = RxSignals.toFlowable(value.map(v -> v > 2_000))
                    .subscribe(over -> System.out.println("Flowable: " + (over ? "over" : "within") + " the limit"));

            prices.tryEmitNext(100); // Until now the value was pending, and nothing was printed.
            prices.tryEmitNext(100); // No change, so nobody hears of it.
            orders.onNext(5);
            prices.tryEmitNext(150);
            orders.onNext(-10);
        }
    }
}

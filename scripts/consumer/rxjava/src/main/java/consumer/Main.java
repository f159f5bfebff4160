package consumer;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.rxjava.RxSignals;
import io.reactivex.rxjava3.core.Observable;

public final class Main {

    public static void main(String[] args) {
        try (SignalGraph graph = SignalGraph.create()) {
            Signal<Integer> price = RxSignals.toSignal(graph, Observable.just(1, 2));
            Signal<Integer> total = graph.computed(() -> price.get() * 11);
            System.out.println("total " + RxSignals.toSingle(total).blockingGet());
        }
    }
}

package example;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import dev.weir.rxjava.RxSignals;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.disposables.Disposable;
import io.reactivex.rxjava3.subjects.PublishSubject;
import java.util.List;
import reactor.core.publisher.Flux;

public class Alarm {
    public static void main(String[] args) {
        PublishSubject<Integer> readings = PublishSubject.create();

        try (SignalGraph graph = SignalGraph.create()) {
            Signal<Integer> celsius = RxSignals.toSignal(graph, readings.filter(c -> c < 100), 20);
            Signal<Integer> limit = ReactorSignals.toSignal(graph, Flux.just(30));

            Flowable<Boolean> tooHot = RxSignals.watch(graph, () -> celsius.get() > limit.get());
            Disposable alarm = tooHot.map(hot -> hot ? "too hot" : "fine").subscribe(System.out::println);

            List.of(25, 999, 26, 31, 35, 28).forEach(readings::onNext);
            alarm.dispose();
        }
    }
}

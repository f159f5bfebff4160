package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.rxjava.RxSignals;
import example.Prices;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** The samples of docs/guide.md. */
class GuideTest extends Samples {
    @Test
    void theFirstProgramPrintsWhatTheGuideShows() throws IOException {
        assertShown("docs/guide.md", outputOf(() -> Prices.main(new String[0])));
    }

    @Test
    void anRxJavaPipelineMeetsAFlux() {
        // sample: rxjava
        PublishSubject<Integer> readings = PublishSubject.create();
        Signal<Integer> celsius = RxSignals.toSignal(graph, readings.filter(c -> c > -274), 20);
        Signal<Integer> limit = ReactorSignals.toSignal(graph, Flux.just(30));

        Flowable<Boolean> tooHot = RxSignals.watch(graph, () -> celsius.get() > limit.get());
        TestSubscriber<Boolean> alarm = tooHot.test();
        List.of(25, 31, 35, 28).forEach(readings::onNext);

        alarm.assertValuesOnly(false, true, false);
        // end sample
        assertThat(celsius.get()).isEqualTo(28);
    }
}

package dev.weir.rxjava;

import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import dev.weir.streams.Frame;
import dev.weir.streams.SignalView;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FramesTest extends RxFixture {
    final WritableSignal<Integer> total = graph.signal(0);
    final SignalView view = SignalView.of(graph).with("total", total);

    private static Frame frame(int total) {
        return new Frame(Map.of("total", total), Map.of());
    }

    @Test
    void framesFollowDemand() {
        TestSubscriber<Frame> subscriber = RxSignals.frames(view).test(1);

        IntStream.of(1, 2).forEach(total::set);
        subscriber.request(1);
        graph.close();

        subscriber.assertResult(frame(0), frame(2));
    }

    @Test
    void framesArePacedOnTheScheduler() {
        TestSubscriber<Frame> subscriber = RxSignals.frames(view, Delivery.atMostEvery(Duration.ofHours(1)), clock)
                .test();
        clock.triggerActions();

        IntStream.of(1, 2).forEach(total::set);
        clock.triggerActions();
        subscriber.assertValuesOnly(frame(0));
        clock.advanceTimeBy(1, TimeUnit.HOURS);

        subscriber.assertValuesOnly(frame(0), frame(2));
    }
}

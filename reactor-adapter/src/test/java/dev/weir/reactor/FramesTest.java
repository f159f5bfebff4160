package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import dev.weir.streams.Frame;
import dev.weir.streams.SignalView;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.test.subscriber.TestSubscriber;

class FramesTest extends ReactorFixture {
    final WritableSignal<Integer> total = graph.signal(0);
    final SignalView view = SignalView.of(graph).with("total", total);

    private static Frame frame(int total) {
        return new Frame(Map.of("total", total), Map.of());
    }

    @Test
    void framesFollowDemand() {
        StepVerifier.create(ReactorSignals.frames(view), 1)
                .expectNext(frame(0))
                .then(() -> IntStream.of(1, 2).forEach(total::set))
                .thenRequest(1)
                .expectNext(frame(2))
                .then(graph::close)
                .verifyComplete();
    }

    @Test
    void framesArePacedOnTheScheduler() {
        VirtualTimeScheduler scheduler = VirtualTimeScheduler.create();
        TestSubscriber<Frame> subscriber = TestSubscriber.create();
        ReactorSignals.frames(view, Delivery.atMostEvery(Duration.ofHours(1)), scheduler)
                .subscribe(subscriber);

        IntStream.of(1, 2).forEach(total::set);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(frame(0));
        scheduler.advanceTimeBy(Duration.ofHours(1));

        assertThat(subscriber.getReceivedOnNext()).containsExactly(frame(0), frame(2));
    }
}

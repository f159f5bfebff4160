package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import java.time.Duration;
import org.reactivestreams.Publisher;

class PacedPublisherTckTest extends PublisherTck<Long> {
    @Override
    Publisher<Long> publish(Signal<Long> counter) {
        return StreamSignals.toPublisher(counter, Delivery.atMostEvery(Duration.ofNanos(50_000)));
    }
}

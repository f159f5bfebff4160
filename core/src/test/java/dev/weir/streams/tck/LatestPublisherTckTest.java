package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.streams.StreamSignals;
import org.reactivestreams.Publisher;

class LatestPublisherTckTest extends PublisherTck<Long> {
    @Override
    Publisher<Long> publish(Signal<Long> counter) {
        return StreamSignals.toPublisher(counter);
    }
}

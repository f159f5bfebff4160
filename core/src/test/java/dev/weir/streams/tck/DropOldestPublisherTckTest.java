package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import org.reactivestreams.Publisher;

class DropOldestPublisherTckTest extends PublisherTck<Long> {
    @Override
    Publisher<Long> publish(Signal<Long> counter) {
        return StreamSignals.toPublisher(counter, Delivery.dropOldest(8));
    }

    @Override
    int lead() {
        return 3;
    }
}

package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.streams.FlowSignals;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;

class FlowPublisherTckTest extends PublisherTck<Long> {
    @Override
    Publisher<Long> publish(Signal<Long> counter) {
        return FlowAdapters.toPublisher(FlowSignals.toPublisher(counter));
    }
}

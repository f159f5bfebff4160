package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import java.util.concurrent.ForkJoinPool;
import org.reactivestreams.Publisher;

class ExecutorPublisherTckTest extends PublisherTck<Long> {
    @Override
    Publisher<Long> publish(Signal<Long> counter) {
        return StreamSignals.toPublisher(counter, Delivery.latest().on(ForkJoinPool.commonPool()));
    }
}

package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import org.reactivestreams.Publisher;

class WatchPublisherTckTest extends PublisherTck<Long> {
    @Override
    Publisher<Long> publish(Signal<Long> counter) {
        return StreamSignals.watch(counter.graph(), counter::get);
    }

    /** The default delivery runs no function without demand, and so would not learn of the failure. */
    @Override
    Publisher<Long> publishFailed(Signal<Long> failedCounter) {
        return StreamSignals.watch(failedCounter.graph(), failedCounter::get, Delivery.buffer(1));
    }
}

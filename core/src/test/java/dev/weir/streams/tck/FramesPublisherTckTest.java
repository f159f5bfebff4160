package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.streams.Delivery;
import dev.weir.streams.Frame;
import dev.weir.streams.SignalView;
import dev.weir.streams.StreamSignals;
import org.reactivestreams.Publisher;

class FramesPublisherTckTest extends PublisherTck<Frame> {
    private static SignalView viewOf(Signal<Long> counter) {
        SignalGraph graph = counter.graph();
        return SignalView.of(graph).with("count", counter).with("nothing", graph.constant(null));
    }

    @Override
    Publisher<Frame> publish(Signal<Long> counter) {
        return StreamSignals.frames(viewOf(counter));
    }

    /** The default delivery runs no function without demand, and so would not learn of the failure. */
    @Override
    Publisher<Frame> publishFailed(Signal<Long> failedCounter) {
        return StreamSignals.frames(viewOf(failedCounter), Delivery.buffer(1));
    }
}

package dev.weir.streams.tck;

import dev.weir.SignalGraph;
import dev.weir.streams.StreamSignals;
import org.reactivestreams.Publisher;

class ToSignalSubscriberTckTest extends SubscriberTck {
    @Override
    void connect(SignalGraph graph, Publisher<Integer> source) {
        StreamSignals.toSignal(graph, source);
    }
}

package dev.weir.streams.tck;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import org.reactivestreams.Publisher;

class FeedSubscriberTckTest extends SubscriberTck {
    @Override
    void connect(SignalGraph graph, Publisher<Integer> source) {
        WritableSignal<Integer> last = graph.pendingSignal();
        var unused = StreamSignals.feed(graph, source, last::set).done(); // So that the kit's errors are heard.
    }
}

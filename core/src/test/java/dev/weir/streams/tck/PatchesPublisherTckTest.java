package dev.weir.streams.tck;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Delivery;
import dev.weir.streams.MapPatch;
import dev.weir.streams.StreamSignals;
import org.reactivestreams.Publisher;

class PatchesPublisherTckTest extends PublisherTck<MapPatch<String, Long>> {
    @Override
    Publisher<MapPatch<String, Long>> publish(Signal<Long> counter) {
        SignalGraph graph = counter.graph();
        WritableSignalMap<String, Long> map = graph.signalMap();
        graph.effect(() -> map.put("count", counter.get()));
        return StreamSignals.patches(map);
    }

    /** A map cannot be frozen: its patches end with its graph. */
    @Override
    void end(WritableSignal<Long> counter) {
        counter.graph().close();
    }

    /** The default delivery runs no function without demand, and so would not learn of the failure. */
    @Override
    Publisher<MapPatch<String, Long>> publishFailed(Signal<Long> failedCounter) {
        WritableSignalMap<String, Long> map = failedCounter.graph().signalMap();
        map.put("count", 0L);
        return StreamSignals.patches(map.mapValues((key, value) -> failedCounter.get()), Delivery.buffer(1));
    }
}

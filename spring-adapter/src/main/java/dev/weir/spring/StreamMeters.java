package dev.weir.spring;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;

/** Publishes the {@link StreamCounts}. */
final class StreamMeters implements MeterBinder {

    private final StreamCounts counts;

    StreamMeters(StreamCounts counts) {
        this.counts = counts;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("weir.web.streams.open", counts, c -> (double) c.openStreams())
                .description("Streams that are open")
                .register(registry);
        FunctionCounter.builder("weir.web.values.sent", counts, c -> (double) c.valuesSent())
                .description("Values, patches and frames sent in streams")
                .register(registry);
        FunctionCounter.builder("weir.web.streams.stalled", counts, c -> (double) c.stalledClients())
                .description("Streams that were reset because their client had stopped reading")
                .register(registry);
    }
}

package dev.weir.spring;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Delivery;
import java.time.Duration;
import reactor.core.publisher.Mono;

/** Starts the streams of an application, on either web stack. */
final class LiveStreams {

    private final WeirProperties.Web settings;
    private final Shutdown shutdown;
    private final StreamCounts counts;
    private final Messages messages = new Messages();

    LiveStreams(WeirProperties.Web settings, Shutdown shutdown, StreamCounts counts) {
        this.settings = settings;
        this.shutdown = shutdown;
        this.counts = counts;
    }

    /** A pace of zero is none. */
    void start(Object body, MessageEncoder encoder, Duration pace, Transport transport) {
        Delivery delivery = pace.isZero() ? Delivery.latest() : Delivery.atMostEvery(pace);
        new ResponseStream(transport, encoder.format().heartbeat(), settings, shutdown, counts)
                .start(messages.of(body, encoder, delivery), isPending(body));
    }

    /** Tells, without waiting for the graph, whether the body is pending now. Fails if it has failed. */
    static Mono<Boolean> isPending(Object body) {
        return Mono.defer(() -> ReactorSignals.toFlux(state(body).outcome())
                .next()
                .flatMap(outcome -> outcome instanceof Outcome.Failed<?> failed
                        ? Mono.<Boolean>error(failed.error())
                        : Mono.just(outcome instanceof Outcome.Pending<?>)));
    }

    /** A signal that is pending or failed when the body is. A map's size is, and copies nothing. */
    private static Signal<?> state(Object body) {
        return body instanceof SignalMap<?, ?> map ? map.size() : Bodies.whole(body);
    }
}

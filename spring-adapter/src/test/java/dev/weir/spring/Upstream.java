package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.reactor.ReactorSignals;
import java.util.concurrent.atomic.AtomicInteger;
import reactor.core.publisher.Sinks;

/** A signal that is connected to its source only while it is observed, and so shows whether a client holds it. */
final class Upstream {

    final Signal<String> signal;
    final AtomicInteger connects = new AtomicInteger();
    private final Sinks.Many<String> source = Sinks.many().replay().latest();

    Upstream(SignalGraph graph) {
        signal = ReactorSignals.source(source.asFlux().doOnSubscribe(subscription -> connects.incrementAndGet()))
                .whileObserved()
                .into(graph);
    }

    void emit(String value) {
        source.tryEmitNext(value).orThrow();
    }

    void awaitConnected() {
        Server.eventually().until(() -> source.currentSubscriberCount() == 1);
    }

    void awaitReleased() {
        Server.eventually().until(() -> connects.get() > 0 && source.currentSubscriberCount() == 0);
    }
}

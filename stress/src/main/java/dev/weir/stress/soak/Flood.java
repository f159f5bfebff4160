package dev.weir.stress.soak;

import java.util.concurrent.locks.LockSupport;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Counts upward from 1, as fast as its subscriber asks. One thread drives it. */
final class Flood {
    private volatile FluxSink<Long> sink;
    private volatile long last;

    /** Fails its subscriber if it is ever sent more than it asked for. */
    Flux<Long> flux() {
        return Flux.create(given -> sink = given, FluxSink.OverflowStrategy.ERROR);
    }

    void emit() {
        if (sink.requestedFromDownstream() == 0) {
            LockSupport.parkNanos(100_000);
            return;
        }
        long next = last + 1;
        last = next;
        sink.next(next);
    }

    void complete() {
        sink.complete();
    }

    long last() {
        return last;
    }
}

package dev.weir.examples.portfolio;

import java.util.List;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** The journal of a single instance: a queue that keeps nothing. */
final class LocalJournal implements Journal {
    private final Sinks.Many<Entry> queue = Sinks.many().unicast().onBackpressureBuffer();

    @Override
    public Mono<Void> append(Entry entry) {
        return Mono.fromRunnable(() -> offer(entry));
    }

    @Override
    public Flux<Batch> read() {
        return queue.asFlux()
                .publishOn(Schedulers.boundedElastic())
                .map(entry -> Batch.of(List.of(entry), true))
                .startWith(Batch.of(List.of(), true));
    }

    /** A sink refuses concurrent calls. The lock covers the hand-over alone, as entries are applied on another thread. */
    private synchronized void offer(Entry entry) {
        if (queue.tryEmitNext(entry).isFailure()) {
            throw Refusal.unavailable("The server is stopping. Nothing was applied.");
        }
    }
}

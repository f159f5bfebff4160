package dev.weir.examples.portfolio;

import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Puts requests in one order. Whoever applies the same entries in that order holds the same portfolio. */
interface Journal {
    /** Completes once the entry has its place in the order. */
    Mono<Void> append(Entry entry);

    /** Every entry from the first, each once, for one subscriber. It does not end. */
    Flux<Entry> entries();
}

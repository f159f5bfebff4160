package dev.weir.examples.portfolio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Puts requests in one order. Whoever applies the same entries in that order holds the same portfolio. */
interface Journal {
    /**
     * The next entries, and where they leave their reader.
     *
     * @param caughtUp whether there was nothing more to read
     * @param fault why the reader's portfolio must not be served, or null
     */
    record Batch(
            List<Entry> entries, boolean caughtUp, @Nullable Refusal fault) {
        static Batch of(List<Entry> entries, boolean caughtUp) {
            return new Batch(entries, caughtUp, null);
        }

        static Batch failed(String reason) {
            return new Batch(List.of(), false, Refusal.unavailable(reason));
        }
    }

    /** Completes once the entry has its place in the order. */
    Mono<Void> append(Entry entry);

    /** Every entry from the first, each once, for one subscriber. */
    Flux<Batch> read();
}

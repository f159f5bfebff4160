package dev.weir.examples.portfolio;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.examples.portfolio.Journal.Batch;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Feed;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Feeds the journal into the portfolio, and tells each request what became of its entry. */
@Component
final class Ledger implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Ledger.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final SignalGraph graph;
    private final Journal journal;
    private final Portfolio portfolio;
    private final WritableSignal<Boolean> caughtUp;
    private final Feed feed;
    private final Map<UUID, Sinks.Empty<Void>> waiting = new ConcurrentHashMap<>();

    Ledger(SignalGraph graph, Journal journal, Portfolio portfolio, Comparison comparison) {
        this.graph = graph;
        this.journal = journal;
        this.portfolio = portfolio;
        caughtUp = graph.pendingSignal();

        Flux<Batch> batches = journal.read().doOnNext(batch -> batch.entries().forEach(comparison::run));
        // sample: feed
        feed = ReactorSignals.feed(graph, batches, batch -> {
            batch.entries().forEach(this::apply);
            comparison.publish();
            if (batch.fault() != null) {
                caughtUp.fail(batch.fault());
            } else if (batch.caughtUp()) {
                caughtUp.set(true);
            }
        });
        // end sample
        Mono.fromCompletionStage(feed.done()).subscribe(null, error -> log.error("The feed has stopped", error));
    }

    /** Pending until this instance has replayed the journal, and failed while it cannot have all of it. */
    <T> Signal<T> onceCaughtUp(Signal<T> signal) {
        return caughtUp.bind(yes -> signal);
    }

    /** Completes once this instance has applied the entry, or fails with a {@link Refusal}. */
    Mono<Void> submit(Entry entry) {
        return Mono.defer(() -> {
            Sinks.Empty<Void> verdict = Sinks.empty();
            waiting.put(entry.id(), verdict);
            Mono<Void> applied = verdict.asMono()
                    .publishOn(Schedulers.parallel()) // The verdict falls inside a turn; answer outside it.
                    .timeout(PATIENCE, Mono.error(Ledger::notAppliedYet));
            return journal.append(entry).then(applied).doFinally(signal -> waiting.remove(entry.id()));
        });
    }

    // sample: feed
    private void apply(Entry entry) {
        Sinks.Empty<Void> verdict = waiting.getOrDefault(entry.id(), Sinks.empty());
        try {
            // An exception would end the feed. A transaction of its own undoes a refused entry, and the feed goes on.
            graph.transaction(() -> portfolio.apply(entry));
            verdict.tryEmitEmpty();
        } catch (Refusal refusal) {
            verdict.tryEmitError(refusal);
        }
    }
    // end sample

    @Override
    public void close() {
        feed.close();
    }

    private static Refusal notAppliedYet() {
        return Refusal.unavailable(
                "The request is in the journal, but this instance has not reached it yet. Do not send it again.");
    }
}

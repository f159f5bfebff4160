package dev.weir.examples.portfolio;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.examples.console.Diamond;
import dev.weir.examples.console.Diamond.Tally;
import java.math.BigDecimal;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Sinks;

/** Runs every price through both versions of the {@link Diamond}, and keeps the score for the page. */
@Component
final class Comparison implements AutoCloseable {
    record Score(Tally combineLatest, Tally weir) {}

    private final Sinks.Many<BigDecimal> prices = Sinks.many().multicast().directBestEffort();
    private final WritableSignal<Score> score;

    /** A busy graph merges prices, which would flatter Weir. Only {@link #run} uses this one, so it sees them all. */
    private final SignalGraph diamondGraph = SignalGraph.create();

    private Tally combineLatest = Tally.NONE;
    private Tally weir = Tally.NONE;
    private volatile Score latest = new Score(combineLatest, weir);

    Comparison(SignalGraph graph) {
        score = graph.signal(latest);
        Diamond.withCombineLatest(prices.asFlux()).subscribe(bill -> combineLatest = combineLatest.plus(bill));
        Diamond.withWeir(diamondGraph, prices.asFlux()).subscribe(bill -> weir = weir.plus(bill));
    }

    Signal<Score> score() {
        return score;
    }

    /** For one thread at a time. */
    void run(Entry entry) {
        entry.ticks().forEach(tick -> prices.tryEmitNext(tick.price()));
        latest = new Score(combineLatest, weir);
    }

    /** Apart from {@link #run}, which uses another graph and so cannot be part of the turn that applies the ticks. */
    void publish() {
        score.set(latest);
    }

    @Override
    public void close() {
        diamondGraph.close();
    }
}

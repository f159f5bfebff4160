package dev.weir.examples.portfolio;

import dev.weir.Signal;
import dev.weir.spring.AtMostEvery;
import dev.weir.streams.SignalView;
import java.util.List;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** The routes. A returned signal or view is its current value as JSON, or its changes as an event stream. */
@RestController
final class PortfolioController {
    record Accepted(int accepted) {}

    private final Signal<Snapshot> snapshot;
    private final SignalView dashboard;
    private final Ledger ledger;
    private final Comparison comparison;
    private final Settings settings;

    PortfolioController(Portfolio portfolio, Ledger ledger, Comparison comparison, Settings settings) {
        this.snapshot = ledger.onceCaughtUp(portfolio.snapshot());
        this.dashboard = portfolio.page().with("score", ledger.onceCaughtUp(comparison.score()));
        this.ledger = ledger;
        this.comparison = comparison;
        this.settings = settings;
    }

    // sample: route
    @GetMapping("/api/portfolio")
    @AtMostEvery("100ms")
    Signal<Snapshot> portfolio() {
        return snapshot;
    }

    @GetMapping("/api/dashboard")
    @AtMostEvery("100ms")
    SignalView dashboard() {
        return dashboard;
    }
    // end sample

    @GetMapping("/api/comparison")
    @AtMostEvery("250ms")
    Signal<Comparison.Score> comparison() {
        return comparison.score();
    }

    @GetMapping("/api/settings")
    Settings settings() {
        return settings;
    }

    @PostMapping("/api/ticks")
    Mono<Accepted> ticks(ServerHttpRequest request) {
        return Body.of(request)
                .map(Records::ticks)
                .flatMap(ticks -> ledger.submit(Entry.of(ticks, List.of())).thenReturn(new Accepted(ticks.size())));
    }

    @PostMapping("/api/trades")
    Mono<Accepted> trades(ServerHttpRequest request) {
        return Body.of(request)
                .map(Records::trades)
                .filter(trades -> !trades.isEmpty())
                .switchIfEmpty(Mono.error(() -> Refusal.badRequest("The request holds no trade.")))
                .flatMap(trades -> ledger.submit(Entry.of(List.of(), trades)).thenReturn(new Accepted(trades.size())));
    }
}

package dev.weir.examples.portfolio;

import java.util.List;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** The portfolio's own POST routes read a WebFlux request. These take over when the load test runs it on Spring MVC. */
@RestController
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
final class ServletRequests {
    private final Ledger ledger;

    ServletRequests(Ledger ledger) {
        this.ledger = ledger;
    }

    @PostMapping(path = "/api/ticks", consumes = "application/x-ndjson")
    Mono<Void> ticks(@RequestBody byte[] body) {
        return ledger.submit(Entry.of(Records.ticks(body), List.of()));
    }

    @PostMapping(path = "/api/trades", consumes = "application/x-ndjson")
    Mono<Void> trades(@RequestBody byte[] body) {
        return ledger.submit(Entry.of(List.of(), Records.trades(body)));
    }
}

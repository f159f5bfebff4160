package example.web;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;

@SpringBootApplication
@RestController
public class PriceServer {
    record Holding(long price, int shares, long worth) {}

    private final WritableSignal<Integer> shares;
    private final Signal<Holding> holding;

    PriceServer(SignalGraph graph) {
        Flux<Long> ticks = Flux.interval(Duration.ofSeconds(1)).map(n -> 101 + n % 10);
        Signal<Long> price = ReactorSignals.toSignal(graph, ticks, 100L);
        shares = graph.signal(10);
        holding = price.combine(shares, (p, s) -> new Holding(p, s, p * s));
    }

    @GetMapping("/holding")
    Signal<Holding> holding() {
        return holding;
    }

    @PutMapping("/shares/{count}")
    void setShares(@PathVariable("count") int count) {
        shares.set(count);
    }

    public static void main(String[] args) {
        SpringApplication.run(PriceServer.class, args);
    }
}

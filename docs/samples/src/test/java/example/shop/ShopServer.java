package example.shop;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.spring.AtMostEvery;
import dev.weir.streams.Lookups;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** A small service that does what docs/lookups.md says. */
@SpringBootApplication
@RestController
public class ShopServer {
    record Answer(String name, int call) {}

    /** Stands for a security context. */
    static final ThreadLocal<String> USER = new ThreadLocal<>();

    private final WebClient client;
    private final Lookups<Integer, Answer> customers;
    final WritableSignal<String> currency;

    ShopServer(SignalGraph graph, @Value("${backend}") String url) {
        client = WebClient.create(url);
        currency = graph.signal("eur");
        customers = ReactorSignals.loader((Integer id) -> get("/customers/" + id, "the shop"))
                .into(graph);
    }

    private Mono<Answer> get(String path, String user) {
        return client.get().uri(path).header("X-User", user).retrieve().bodyToMono(Answer.class);
    }

    @Bean
    WebFilter user() {
        return (exchange, chain) -> chain.filter(exchange)
                .contextWrite(Context.of(
                        "user",
                        exchange.getRequest()
                                .getQueryParams()
                                .toSingleValueMap()
                                .getOrDefault("user", "guest")));
    }

    @GetMapping("/customers/{id}")
    Signal<Answer> customer(@PathVariable("id") int id) {
        return customers.at(id).orElse(new Answer("loading", 0));
    }

    // sample: user
    @GetMapping("/balance")
    @AtMostEvery("100ms")
    Signal<Answer> balance() {
        return ReactorSignals.switchMap(currency, code -> get("/balance/" + code, USER.get()));
    }
    // end sample
}

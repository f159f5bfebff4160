package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.streams.SignalView;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

/** Serves the signals that tests publish, through a controller and, under WebFlux, a functional route. */
@RestController
class Routes {

    final AtomicInteger handled = new AtomicInteger();
    private final List<Object> published = new CopyOnWriteArrayList<>();

    String add(Object signal) {
        published.add(signal);
        return String.valueOf(published.size() - 1);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <T> T find(int id) {
        handled.incrementAndGet();
        return (T) published.get(id);
    }

    void forgetAll() {
        published.clear();
    }

    @GetMapping("/controller/{id}")
    Object controller(@PathVariable int id) {
        return find(id);
    }

    @GetMapping("/ping")
    String ping() {
        return "pong";
    }

    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    RouterFunction<ServerResponse> functionalRoutes() {
        return RouterFunctions.route()
                .GET("/functional/{id}", this::functional)
                .HEAD("/functional/{id}", this::functional)
                .build();
    }

    private Mono<ServerResponse> functional(ServerRequest request) {
        Object body = find(Integer.parseInt(request.pathVariable("id")));
        Duration pace = request.queryParam("pace").map(Duration::parse).orElse(null);
        if (body instanceof SignalMap<?, ?> map) {
            return pace == null ? SignalResponses.ok(map) : SignalResponses.ok(map, pace);
        }
        if (body instanceof SignalView view) {
            return pace == null ? SignalResponses.ok(view) : SignalResponses.ok(view, pace);
        }
        Signal<?> signal = (Signal<?>) body;
        return pace == null ? SignalResponses.ok(signal) : SignalResponses.ok(signal, pace);
    }
}

package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.SignalMap;
import java.time.Duration;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Hints;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

/**
 * Answers a functional route with a signal, as a controller does by returning it.
 *
 * <p>The request's {@code Accept} header chooses between the current value as JSON, which is the default, and the live
 * stream as {@code text/event-stream} or {@code application/x-ndjson}. Any other type is a 406. Nothing here waits for
 * the graph. A failure surfaces when the response is written, so it reaches the application's {@code
 * WebExceptionHandler}s and not the route's own {@code onError}.
 */
public final class SignalResponses {

    private SignalResponses() {}

    /** Serves the signal, with streams paced by {@code weir.web.at-most-every}. */
    public static Mono<ServerResponse> ok(Signal<?> signal) {
        return respond(requireNonNull(signal, "signal"), Hints.none());
    }

    /**
     * Serves the signal, with at most one value of a stream in each interval. Zero turns pacing off.
     *
     * @throws IllegalArgumentException if the interval is negative
     */
    public static Mono<ServerResponse> ok(Signal<?> signal, Duration atMostEvery) {
        return respond(requireNonNull(signal, "signal"), paced(atMostEvery));
    }

    /** Serves the whole map as JSON, or its patches as a stream paced by {@code weir.web.at-most-every}. */
    public static Mono<ServerResponse> ok(SignalMap<?, ?> map) {
        return respond(requireNonNull(map, "map"), Hints.none());
    }

    /**
     * Serves the whole map as JSON, or a stream with at most one patch in each interval. Zero turns pacing off.
     *
     * @throws IllegalArgumentException if the interval is negative
     */
    public static Mono<ServerResponse> ok(SignalMap<?, ?> map, Duration atMostEvery) {
        return respond(requireNonNull(map, "map"), paced(atMostEvery));
    }

    private static Map<String, Object> paced(Duration atMostEvery) {
        if (requireNonNull(atMostEvery, "atMostEvery").isNegative()) {
            throw new IllegalArgumentException("atMostEvery must not be negative, but is " + atMostEvery);
        }
        return Hints.from(Paces.HINT, atMostEvery);
    }

    private static Mono<ServerResponse> respond(Object body, Map<String, Object> hints) {
        ResolvableType type = ResolvableType.forInstance(body);
        return ServerResponse.ok().body((response, context) -> {
            ServerHttpRequest request = context.serverRequest().orElseThrow();
            return SignalWriter.among(context.messageWriters())
                    .write(Mono.just(body), type, type, null, request, response, Hints.merge(context.hints(), hints));
        });
    }
}

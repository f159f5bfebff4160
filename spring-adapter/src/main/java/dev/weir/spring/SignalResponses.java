package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.streams.SignalView;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Hints;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

/**
 * Answers a functional WebFlux route with a signal, as a controller does by returning it.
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
        return respond(requireNonNull(signal, "signal"), ValueTypes.ANY, Hints.none());
    }

    /**
     * Serves the signal, with at most one value of a stream in each interval. Zero turns pacing off.
     *
     * @throws IllegalArgumentException if the interval is negative
     */
    public static Mono<ServerResponse> ok(Signal<?> signal, Duration atMostEvery) {
        return respond(requireNonNull(signal, "signal"), ValueTypes.ANY, paced(atMostEvery));
    }

    /**
     * Like {@link #ok(Signal)}, and tells the codecs the type of the value, as a controller's return type does. Jackson
     * goes by it to write the type ids of a collection's elements.
     */
    public static <T extends @Nullable Object> Mono<ServerResponse> ok(
            Signal<? extends T> signal, ParameterizedTypeReference<T> valueType) {
        return respond(requireNonNull(signal, "signal"), signalOf(valueType), Hints.none());
    }

    /** Like {@link #ok(Signal, ParameterizedTypeReference)}, paced as by {@link #ok(Signal, Duration)}. */
    public static <T extends @Nullable Object> Mono<ServerResponse> ok(
            Signal<? extends T> signal, ParameterizedTypeReference<T> valueType, Duration atMostEvery) {
        return respond(requireNonNull(signal, "signal"), signalOf(valueType), paced(atMostEvery));
    }

    /** Serves the whole map as JSON, or its patches as a stream paced by {@code weir.web.at-most-every}. */
    public static Mono<ServerResponse> ok(SignalMap<?, ?> map) {
        return respond(requireNonNull(map, "map"), ValueTypes.ANY, Hints.none());
    }

    /**
     * Serves the whole map as JSON, or a stream with at most one patch in each interval. Zero turns pacing off.
     *
     * @throws IllegalArgumentException if the interval is negative
     */
    public static Mono<ServerResponse> ok(SignalMap<?, ?> map, Duration atMostEvery) {
        return respond(requireNonNull(map, "map"), ValueTypes.ANY, paced(atMostEvery));
    }

    /** Like {@link #ok(SignalMap)}, and tells the codecs the type of the map's values. */
    public static <V> Mono<ServerResponse> ok(SignalMap<?, ? extends V> map, ParameterizedTypeReference<V> valueType) {
        return respond(requireNonNull(map, "map"), mapOf(valueType), Hints.none());
    }

    /** Like {@link #ok(SignalMap, ParameterizedTypeReference)}, paced as by {@link #ok(SignalMap, Duration)}. */
    public static <V> Mono<ServerResponse> ok(
            SignalMap<?, ? extends V> map, ParameterizedTypeReference<V> valueType, Duration atMostEvery) {
        return respond(requireNonNull(map, "map"), mapOf(valueType), paced(atMostEvery));
    }

    /** Serves all parts of the view as JSON, or its frames as a stream paced by {@code weir.web.at-most-every}. */
    public static Mono<ServerResponse> ok(SignalView view) {
        return respond(requireNonNull(view, "view"), ValueTypes.ANY, Hints.none());
    }

    /**
     * Serves all parts of the view as JSON, or a stream with at most one frame in each interval. Zero turns pacing off.
     *
     * @throws IllegalArgumentException if the interval is negative
     */
    public static Mono<ServerResponse> ok(SignalView view, Duration atMostEvery) {
        return respond(requireNonNull(view, "view"), ValueTypes.ANY, paced(atMostEvery));
    }

    private static ResolvableType signalOf(ParameterizedTypeReference<?> valueType) {
        return ResolvableType.forClassWithGenerics(Signal.class, resolve(valueType));
    }

    private static ResolvableType mapOf(ParameterizedTypeReference<?> valueType) {
        return ResolvableType.forClassWithGenerics(SignalMap.class, ValueTypes.ANY, resolve(valueType));
    }

    private static ResolvableType resolve(ParameterizedTypeReference<?> valueType) {
        return ResolvableType.forType(requireNonNull(valueType, "valueType"));
    }

    private static Map<String, Object> paced(Duration atMostEvery) {
        if (requireNonNull(atMostEvery, "atMostEvery").isNegative()) {
            throw new IllegalArgumentException("atMostEvery must not be negative, but is " + atMostEvery);
        }
        return Hints.from(WebFluxSignalWriter.PACE_HINT, atMostEvery);
    }

    private static Mono<ServerResponse> respond(Object body, ResolvableType type, Map<String, Object> hints) {
        return ServerResponse.ok().body((response, context) -> {
            ServerHttpRequest request = context.serverRequest().orElseThrow();
            return WebFluxSignalWriter.among(context.messageWriters())
                    .write(Mono.just(body), type, type, null, request, response, Hints.merge(context.hints(), hints));
        });
    }
}

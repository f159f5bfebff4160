package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Freshness;
import dev.weir.streams.SignalView;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** Finds the answer to a request for the current value of a body. */
final class CurrentValues {

    /**
     * A value, and the type as which to write it.
     *
     * @param ofView whether the value is the map of a view's parts
     */
    record Current(@Nullable Object value, ResolvableType type, boolean ofView) {

        /**
         * The JSON of what codecs cannot be left to write: they take no null, may drop a part that is null, and drop the
         * type id of what an optional holds.
         */
        Optional<byte[]> ownJson(MediaType mediaType, Supplier<JsonForms> json) {
            if (!JsonText.isJson(mediaType) || !(value == null || ofView || value instanceof Optional<?>)) {
                return Optional.empty();
            }
            byte[] utf8 = value instanceof Map<?, ?> parts
                    ? json.get().parts(parts)
                    : json.get().value(value, type);
            return Optional.of(JsonText.inCharsetOf(mediaType, utf8));
        }
    }

    /** How long past the pending timeout a graph may stay too busy to say whether it has a value. */
    private static final Duration BUSY_TIMEOUT = Duration.ofSeconds(10);

    private final Freshness freshness;
    private final Duration longestWait;
    private final Shutdown shutdown;

    CurrentValues(WeirProperties.Web settings, Shutdown shutdown) {
        Duration freshTimeout = settings.freshTimeout();
        this.freshness = (freshTimeout == null ? Freshness.standard() : Freshness.within(freshTimeout))
                .orEmptyAfter(settings.pendingTimeout());
        this.longestWait = settings.pendingTimeout().plus(BUSY_TIMEOUT);
        this.shutdown = shutdown;
    }

    /** Subscribes, since {@code get()} could wait for the graph and would not start a lazy upstream. */
    Mono<Current> read(Object body, ResolvableType valueType) {
        Signal<Optional<Object>> nullSafe = Bodies.whole(body).map(value -> Optional.<Object>ofNullable(value));
        return Mono.firstWithSignal(
                        ReactorSignals.toMono(nullSafe, freshness)
                                .switchIfEmpty(unavailable("There is no value to give")),
                        Mono.delay(longestWait).then(unavailable("The server is too busy")),
                        shutdown.afterGrace().then(unavailable("The server is stopping")))
                .map(value -> current(value.orElse(null), valueType, body instanceof SignalView));
    }

    private static Current current(@Nullable Object value, ResolvableType declared, boolean ofView) {
        if (value instanceof ServerSentEvent<?> event) {
            return current(event.data(), declared.getGeneric(), false);
        }
        return new Current(value, value == null ? declared : ValueTypes.of(value, declared), ofView);
    }

    private static Mono<Optional<Object>> unavailable(String reason) {
        return Mono.error(() -> new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, reason));
    }
}

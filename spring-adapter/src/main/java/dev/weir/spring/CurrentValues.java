package dev.weir.spring;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** Finds the answer to a request for the current value of a body. */
final class CurrentValues {

    /** A value, and the type as which to write it. */
    record Current(@Nullable Object value, ResolvableType type) {}

    /** How long past the pending timeout a graph may stay too busy to say whether it has a value. */
    private static final Duration BUSY_TIMEOUT = Duration.ofSeconds(10);

    private final WeirProperties.Web settings;
    private final Shutdown shutdown;

    CurrentValues(WeirProperties.Web settings, Shutdown shutdown) {
        this.settings = settings;
        this.shutdown = shutdown;
    }

    /** Subscribes, since {@code get()} could wait for the graph and would not start a lazy upstream. */
    Mono<Current> read(Object body, ResolvableType valueType) {
        Signal<?> signal = Bodies.whole(body);
        Signal<Optional<Object>> nullSafe = signal.map(value -> Optional.<Object>ofNullable(value));
        return Mono.firstWithSignal(
                        fresh(nullSafe).switchIfEmpty(unavailable("The value is no longer available")),
                        Mono.delay(settings.pendingTimeout())
                                .then(whenPending(signal))
                                .then(unavailable("The value is not available yet")),
                        shutdown.afterGrace().then(unavailable("The server is stopping")))
                .map(value -> current(value.orElse(null), valueType));
    }

    private <T> Mono<T> fresh(Signal<T> signal) {
        return ReactorSignals.toMono(signal);
    }

    /** A signal that is not pending has something to give, which the read gives when it has waited for fresher. */
    private static Mono<?> whenPending(Signal<?> signal) {
        return Mono.defer(() -> ReactorSignals.toFlux(signal.outcome())
                .map(outcome -> outcome instanceof Outcome.Pending<?>)
                .timeout(Mono.delay(BUSY_TIMEOUT), answered -> Mono.never(), Mono.just(true))
                .filter(pending -> pending)
                .next()
                .switchIfEmpty(Mono.never()));
    }

    private static Current current(@Nullable Object value, ResolvableType declared) {
        if (value instanceof ServerSentEvent<?> event) {
            return current(event.data(), declared.getGeneric());
        }
        return new Current(value, value == null ? declared : ValueTypes.of(value, declared));
    }

    private static Mono<Optional<Object>> unavailable(String reason) {
        return Mono.error(() -> new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, reason));
    }
}

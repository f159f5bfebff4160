package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.NotAcceptableStatusException;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** Answers a request with the value that a signal has now, or with its first one if it is pending. */
final class CurrentValues {

    private final Duration pendingTimeout;
    private final Codecs codecs;
    private final Shutdown shutdown;

    CurrentValues(Duration pendingTimeout, Codecs codecs, Shutdown shutdown) {
        this.pendingTimeout = pendingTimeout;
        this.codecs = codecs;
        this.shutdown = shutdown;
    }

    /** Subscribes, since {@code get()} could wait for the graph and would not start a lazy upstream. */
    Mono<Void> write(Signal<?> signal, Reply reply) {
        Signal<Optional<Object>> nullSafe = signal.map(value -> Optional.<Object>ofNullable(value));
        Mono<Optional<Object>> first =
                ReactorSignals.toFlux(nullSafe).next().switchIfEmpty(unavailable("The value is no longer available"));
        return Mono.firstWithSignal(
                        first,
                        Mono.delay(pendingTimeout).then(unavailable("The value is not available yet")),
                        shutdown.afterGrace().then(unavailable("The server is stopping")))
                .flatMap(value -> writeValue(value.orElse(null), reply.valueType(), reply));
    }

    private Mono<Void> writeValue(@Nullable Object value, ResolvableType declared, Reply reply) {
        if (value == null) {
            return writeNull(reply);
        }
        if (value instanceof ServerSentEvent<?> event) {
            return writeValue(event.data(), declared.getGeneric(), reply);
        }
        ResolvableType type = ValueTypes.of(value, declared);
        @SuppressWarnings("unchecked") // It was chosen for this type.
        HttpMessageWriter<Object> writer = (HttpMessageWriter<Object>) codecs.writer(type, reply.mediaType())
                .orElseThrow(() -> new NotAcceptableStatusException(Negotiation.OFFERED));
        return writer.write(
                Mono.just(value),
                reply.returnType(),
                type,
                reply.mediaType(),
                reply.request(),
                reply.response(),
                reply.hints());
    }

    /** Codecs take no null. JSON has a word for it; any other type gets an empty body. */
    private static Mono<Void> writeNull(Reply reply) {
        ServerHttpResponse response = reply.response();
        if (!Codecs.isJson(reply.mediaType())) {
            return response.setComplete();
        }
        byte[] body = "null".getBytes(requireNonNullElse(reply.mediaType().getCharset(), UTF_8));
        response.getHeaders().setContentType(reply.mediaType());
        response.getHeaders().setContentLength(body.length);
        return response.writeWith(
                Mono.fromSupplier(() -> response.bufferFactory().wrap(body)));
    }

    private static Mono<Optional<Object>> unavailable(String reason) {
        return Mono.error(() -> new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, reason));
    }
}

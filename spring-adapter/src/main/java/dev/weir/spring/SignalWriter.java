package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.SignalMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The door through which WebFlux hands over a signal or a signal map. Being a message writer, it leaves {@code
 * ResponseEntity}, {@code Mono}, {@code produces} and exception handlers to Spring.
 */
final class SignalWriter implements HttpMessageWriter<Object> {

    private final CurrentValues currentValues;
    private final LiveStreams liveStreams;

    SignalWriter(WeirProperties.Web settings, Codecs codecs, Paces paces, Shutdown shutdown) {
        this.currentValues = new CurrentValues(settings.pendingTimeout(), codecs, shutdown);
        this.liveStreams = new LiveStreams(settings, codecs, paces, shutdown);
    }

    /** The application's writer, or one with the default settings for a route that runs without Spring Boot. */
    static SignalWriter among(List<HttpMessageWriter<?>> writers) {
        for (HttpMessageWriter<?> writer : writers) {
            if (writer instanceof SignalWriter configured) {
                return configured;
            }
        }
        WeirProperties.Web settings = WeirProperties.defaults().web();
        Paces paces = new Paces(settings.atMostEvery(), UnaryOperator.identity());
        return new SignalWriter(settings, new Codecs(() -> writers), paces, new Shutdown());
    }

    @Override
    public List<MediaType> getWritableMediaTypes() {
        return Negotiation.OFFERED;
    }

    /** Claims every media type, or another codec would take the signal itself for a bean and write its fields. */
    @Override
    public boolean canWrite(ResolvableType elementType, @Nullable MediaType mediaType) {
        Class<?> type = elementType.toClass();
        return Signal.class.isAssignableFrom(type) || SignalMap.class.isAssignableFrom(type);
    }

    @Override
    public Mono<Void> write(
            Publisher<?> input,
            ResolvableType elementType,
            @Nullable MediaType mediaType,
            ReactiveHttpOutputMessage message,
            Map<String, Object> hints) {
        return Mono.error(new IllegalStateException("A signal can only be the whole body of a server's response"));
    }

    @Override
    public Mono<Void> write(
            Publisher<?> input,
            ResolvableType actualType,
            ResolvableType elementType,
            @Nullable MediaType mediaType,
            ServerHttpRequest request,
            ServerHttpResponse response,
            Map<String, Object> hints) {
        return onlyElement(input).flatMap(body -> {
            MediaType chosen = mediaType != null && mediaType.isConcrete() ? mediaType : Negotiation.choose(request);
            Reply reply = new Reply(request, response, chosen, actualType, ValueTypes.heldBy(elementType), hints);
            varyByAccept(response.getHeaders());
            StreamFormat format = StreamFormat.of(chosen);
            if (body instanceof SignalMap<?, ?> map) {
                return format == null
                        ? currentValues.write(map.snapshot(), reply)
                        : liveStreams.write(map, format, reply);
            }
            Signal<?> signal = (Signal<?>) body;
            return format == null ? currentValues.write(signal, reply) : liveStreams.write(signal, format, reply);
        });
    }

    private static Mono<Object> onlyElement(Publisher<?> input) {
        return Flux.<Object>from(input).reduce((first, second) -> {
            throw new IllegalStateException(
                    "A response can carry only one signal. Combine the signals into one, and return that.");
        });
    }

    /** One address gives both a value and a stream, and a cache must not answer a request for one with the other. */
    private static void varyByAccept(HttpHeaders headers) {
        if (headers.getVary().stream().noneMatch(HttpHeaders.ACCEPT::equalsIgnoreCase)) {
            headers.add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        }
    }
}

package dev.weir.spring;

import dev.weir.streams.StreamSignal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.NotAcceptableStatusException;
import reactor.core.publisher.Mono;

/**
 * Finds a signal in a body whose declared type does not tell, as in {@code Mono<?>}. WebFlux chooses the writer before it
 * has the value, so this one takes all such bodies, and passes what is no signal to the writer that would have had it.
 */
final class WebFluxObjectWriter implements HttpMessageWriter<Object> {

    private final WebFluxSignalWriter signals;
    private final WebFluxCodecs codecs;

    WebFluxObjectWriter(WebFluxSignalWriter signals, WebFluxCodecs codecs) {
        this.signals = signals;
        this.codecs = codecs;
    }

    @Override
    public List<MediaType> getWritableMediaTypes() {
        return List.of();
    }

    /** The types of the other writers stay in front, so a client that accepts anything gets what it would from them. */
    @Override
    public List<MediaType> getWritableMediaTypes(ResolvableType elementType) {
        Stream<MediaType> others = codecs.all()
                .filter(writer -> writer.canWrite(elementType, null))
                .flatMap(writer -> writer.getWritableMediaTypes(elementType).stream());
        return Stream.concat(others, Negotiation.OFFERED.stream()).toList();
    }

    /** Takes the supertypes of a signal: {@code Object} and {@code AutoCloseable}. */
    @Override
    public boolean canWrite(ResolvableType elementType, @Nullable MediaType mediaType) {
        return elementType.toClass().isAssignableFrom(StreamSignal.class) && !signals.canWrite(elementType, mediaType);
    }

    @Override
    public Mono<Void> write(
            Publisher<?> input,
            ResolvableType elementType,
            @Nullable MediaType mediaType,
            ReactiveHttpOutputMessage message,
            Map<String, Object> hints) {
        return Mono.defer(() -> other(elementType, mediaType).write(input, elementType, mediaType, message, hints));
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
        Function<Publisher<?>, Mono<Void>> passOn = body -> Mono.defer(() -> other(elementType, mediaType)
                .write(body, actualType, elementType, mediaType, request, response, hints));
        if (!isSingle(input, actualType)) {
            return passOn.apply(input);
        }
        return Mono.from(input).singleOptional().flatMap(found -> {
            Mono<?> body = Mono.justOrEmpty(found);
            if (Bodies.isServed(found.orElse(null))) {
                return signals.write(body, actualType, elementType, mediaType, request, response, hints);
            }
            // A writer tells a Mono from other publishers, and writes those as an array.
            return passOn.apply(input instanceof Mono<?> ? body : body.flux());
        });
    }

    private static boolean isSingle(Publisher<?> input, ResolvableType actualType) {
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(actualType.toClass());
        return input instanceof Mono<?> || (adapter != null && !adapter.isMultiValue());
    }

    @SuppressWarnings("unchecked") // It was chosen for this type.
    private HttpMessageWriter<Object> other(ResolvableType type, @Nullable MediaType mediaType) {
        return (HttpMessageWriter<Object>) codecs.all()
                .filter(writer -> writer.canWrite(type, mediaType))
                .findFirst()
                .orElseThrow(() -> new NotAcceptableStatusException("No codec writes this body as " + mediaType));
    }
}

package dev.weir.spring;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.InvalidMimeTypeException;
import org.springframework.web.server.NotAcceptableStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The door through which WebFlux hands over a signal, a map or a view. Being a message writer, it leaves {@code
 * ResponseEntity}, {@code Mono}, {@code produces} and exception handlers to Spring.
 */
final class WebFluxSignalWriter implements HttpMessageWriter<Object> {

    /** The write hint in which a functional route passes its pace. */
    static final String PACE_HINT = AtMostEvery.class.getName();

    private final WeirProperties.Web settings;
    private final WebFluxCodecs codecs;
    private final Paces paces;
    private final CurrentValues currentValues;
    private final LiveStreams liveStreams;

    WebFluxSignalWriter(
            WeirProperties.Web settings, WebFluxCodecs codecs, Paces paces, Shutdown shutdown, StreamCounts counts) {
        this.settings = settings;
        this.codecs = codecs;
        this.paces = paces;
        this.currentValues = new CurrentValues(settings, shutdown);
        this.liveStreams = new LiveStreams(settings, shutdown, counts);
    }

    /** The application's writer, or one with the default settings for a route that runs without Spring Boot. */
    static WebFluxSignalWriter among(List<HttpMessageWriter<?>> writers) {
        for (HttpMessageWriter<?> writer : writers) {
            if (writer instanceof WebFluxSignalWriter configured) {
                return configured;
            }
        }
        WeirProperties.Web settings = WeirProperties.defaults().web();
        Paces paces = new Paces(settings.atMostEvery(), UnaryOperator.identity());
        return new WebFluxSignalWriter(
                settings, new WebFluxCodecs(() -> writers), paces, new Shutdown(), new StreamCounts());
    }

    @Override
    public List<MediaType> getWritableMediaTypes() {
        return Negotiation.OFFERED;
    }

    /** Claims every media type, or another codec would take the signal itself for a bean and write its fields. */
    @Override
    public boolean canWrite(ResolvableType elementType, @Nullable MediaType mediaType) {
        return Bodies.isServed(elementType.toClass());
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
        return onlyElement(input)
                .flatMap(body -> {
                    MediaType chosen = mediaType != null && mediaType.isConcrete() ? mediaType : negotiate(request);
                    ResolvableType valueType = ValueTypes.heldBy(body, elementType);
                    WebFluxReply reply =
                            new WebFluxReply(codecs, request, response, chosen, actualType, valueType, hints);
                    HttpHeaders headers = response.getHeaders();
                    ResponseHeaders.varyByAccept(headers.getVary(), headers::add);
                    StreamFormat format = StreamFormat.of(chosen);
                    return format == null
                            ? currentValues.read(body, valueType).flatMap(reply::write)
                            : stream(body, format, reply);
                })
                .doOnError(Checkpoints::trim);
    }

    private Mono<Void> stream(Object body, StreamFormat format, WebFluxReply reply) {
        Runnable setHeaders = () -> reply.setStreamHeaders(format);
        if (HttpMethod.HEAD.equals(reply.request().getMethod())) {
            return LiveStreams.isPending(body)
                    .then(Mono.fromRunnable(setHeaders))
                    .then(Mono.defer(reply.response()::setComplete));
        }
        MessageEncoder encoder = reply.encoder(format);
        Duration pace = pace(reply);
        return WebFluxTransport.to(reply.response(), setHeaders, settings.sendBuffer())
                .respond(transport -> liveStreams.start(body, encoder, pace, transport));
    }

    private Duration pace(WebFluxReply reply) {
        if (reply.hints().get(PACE_HINT) instanceof Duration pace) {
            return pace;
        }
        return reply.returnType().getSource() instanceof MethodParameter result ? paces.of(result) : paces.fallback();
    }

    /** For a functional route. For a controller, Spring has chosen a type already. */
    private static MediaType negotiate(ServerHttpRequest request) {
        try {
            return Negotiation.choose(request.getHeaders().getAccept(), Negotiation.OFFERED)
                    .orElseThrow(() -> new NotAcceptableStatusException(Negotiation.OFFERED));
        } catch (InvalidMediaTypeException | InvalidMimeTypeException invalid) {
            throw new NotAcceptableStatusException("Cannot parse the Accept header: " + invalid.getMessage());
        }
    }

    private static Mono<Object> onlyElement(Publisher<?> input) {
        return Flux.<Object>from(input).reduce((first, second) -> {
            throw new IllegalStateException(
                    "A response can carry only one signal. Make the signals the parts of a SignalView, and return that.");
        });
    }
}

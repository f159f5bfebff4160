package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import dev.weir.spring.MvcSuspension.Step;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.AsyncHandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/**
 * The door through which Spring MVC hands over a signal, a map or a view. A handler of asynchronous values is shown the
 * value itself, and goes ahead of Spring's own, so the declared type does not matter. What comes in a {@code Mono} or a
 * future arrives here once Spring has waited for it.
 */
final class MvcSignalHandler implements AsyncHandlerMethodReturnValueHandler {

    private final Supplier<List<HttpMessageConverter<?>>> converters;
    private final ContentNegotiationStrategy negotiation;
    private final Paces paces;
    private final CurrentValues currentValues;
    private final LiveStreams liveStreams;

    MvcSignalHandler(
            Supplier<List<HttpMessageConverter<?>>> converters,
            ContentNegotiationStrategy negotiation,
            Paces paces,
            CurrentValues currentValues,
            LiveStreams liveStreams) {
        this.converters = converters;
        this.negotiation = negotiation;
        this.paces = paces;
        this.currentValues = currentValues;
        this.liveStreams = liveStreams;
    }

    @Override
    public boolean isAsyncReturnValue(@Nullable Object value, MethodParameter result) {
        return value instanceof Step
                || (value instanceof HttpEntity<?> entity && Bodies.isServed(entity.getBody()))
                || (Bodies.isServed(value) && isResponseBody(result));
    }

    /** The type is that of the value. An entity with any other body has been taken by Spring's own handler. */
    @Override
    public boolean supportsReturnType(MethodParameter result) {
        Class<?> type = result.getParameterType();
        return Step.class.isAssignableFrom(type)
                || HttpEntity.class.isAssignableFrom(type)
                || (Bodies.isServed(type) && isResponseBody(result));
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter result, ModelAndViewContainer model, NativeWebRequest webRequest)
            throws Exception {
        model.setRequestHandled(true);
        ServletWebRequest request = new ServletWebRequest(
                requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class)),
                webRequest.getNativeResponse(HttpServletResponse.class));
        if (value instanceof Step step) {
            step.run(request, model);
        } else if (!(value instanceof HttpEntity<?> entity)) {
            serve(requireNonNull(value), result, request, model);
        } else if (applyHeaders(entity, request)) {
            serve(requireNonNull(entity.getBody()), result, request, model);
        }
    }

    private void serve(Object body, MethodParameter result, ServletWebRequest request, ModelAndViewContainer model)
            throws Exception {
        HttpServletResponse response = requireNonNull(request.getResponse());
        MvcConverters writer = MvcConverters.of(converters, result);
        MediaType mediaType = mediaType(request, writer.mediaTypesFor(body.getClass()));
        ResolvableType valueType = ValueTypes.heldBy(body, declaredBody(result));
        ResponseHeaders.varyByAccept(response.getHeaders(HttpHeaders.VARY), response::addHeader);
        StreamFormat format = StreamFormat.of(mediaType);
        if (format == null) {
            Mono<Step> answer =
                    currentValues.read(body, valueType).map(current -> new MvcCurrentValue(current, mediaType, writer));
            await(answer, request, model);
            return;
        }
        Consumer<HttpServletResponse> setHeaders =
                to -> ResponseHeaders.forStream(format.contentType(mediaType), to::containsHeader, to::setHeader);
        if (HttpMethod.HEAD.equals(request.getHttpMethod())) {
            Step headers = (resumed, unused) -> setHeaders.accept(requireNonNull(resumed.getResponse()));
            await(LiveStreams.isPending(body).thenReturn(headers), request, model);
            return;
        }
        MessageEncoder encoder = new MessageEncoder(format, new JsonForms(writer), valueType);
        Duration pace = paces.of(result);
        new ServletTransport(response, setHeaders)
                .respond(request, model, transport -> liveStreams.start(body, encoder, pace, transport));
    }

    private static void await(Mono<Step> next, ServletWebRequest request, ModelAndViewContainer model)
            throws Exception {
        MvcSuspension suspension = new MvcSuspension();
        Disposable.Swap waiting = Disposables.swap();
        suspension.begin(request, model, waiting::dispose);
        waiting.update(next.subscribe(suspension::resume, suspension::fail));
    }

    private MediaType mediaType(ServletWebRequest request, Stream<MediaType> ofConverters)
            throws HttpMediaTypeNotAcceptableException {
        String preset = requireNonNull(request.getResponse()).getContentType();
        if (preset != null && MediaType.parseMediaType(preset).isConcrete()) {
            return MediaType.parseMediaType(preset);
        }
        Object produces = request.getRequest().getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        List<MediaType> offers = produces instanceof Set<?> types && !types.isEmpty()
                ? types.stream().map(MediaType.class::cast).toList()
                : Stream.concat(Negotiation.OFFERED.stream(), ofConverters).toList();
        return Negotiation.choose(negotiation.resolveMediaTypes(request), offers)
                .orElseThrow(() -> new HttpMediaTypeNotAcceptableException(offers));
    }

    /** False if the client's copy is still good, and has been told so. */
    private static boolean applyHeaders(HttpEntity<?> entity, ServletWebRequest request) {
        HttpServletResponse response = requireNonNull(request.getResponse());
        HttpHeaders headers = entity.getHeaders();
        headers.forEach((name, values) -> {
            for (int i = 0; i < values.size(); i++) {
                if (i == 0 && !name.equalsIgnoreCase(HttpHeaders.VARY)) {
                    response.setHeader(name, values.get(i));
                } else {
                    response.addHeader(name, values.get(i));
                }
            }
        });
        if (entity instanceof ResponseEntity<?> withStatus) {
            response.setStatus(withStatus.getStatusCode().value());
        }
        boolean safe = Set.of(HttpMethod.GET, HttpMethod.HEAD).contains(request.getHttpMethod());
        return !(safe
                && response.getStatus() == HttpStatus.OK.value()
                && request.checkNotModified(headers.getETag(), headers.getLastModified()));
    }

    /** The method's return type without the entities, futures and publishers around the body. */
    private static ResolvableType declaredBody(MethodParameter result) {
        ResolvableType type =
                ResolvableType.forMethodReturnType(requireNonNull(result.getMethod()), result.getContainingClass());
        while (type.hasGenerics() && !Bodies.isServed(type.toClass())) {
            type = type.getGeneric();
        }
        return type;
    }

    private static boolean isResponseBody(MethodParameter result) {
        return result.hasMethodAnnotation(ResponseBody.class)
                || AnnotatedElementUtils.hasAnnotation(result.getContainingClass(), ResponseBody.class);
    }
}

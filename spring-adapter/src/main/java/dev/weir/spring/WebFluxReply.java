package dev.weir.spring;

import dev.weir.spring.CurrentValues.Current;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.EncodingException;
import org.springframework.core.codec.Hints;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.HttpMessageEncoder;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.NotAcceptableStatusException;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/**
 * One WebFlux request for a signal, and how the application's codecs answer it.
 *
 * @param returnType the handler's whole return type, through which codecs find a controller method's annotations
 * @param valueType what the signal is declared to hold
 */
record WebFluxReply(
        WebFluxCodecs codecs,
        ServerHttpRequest request,
        ServerHttpResponse response,
        MediaType mediaType,
        ResolvableType returnType,
        ResolvableType valueType,
        Map<String, Object> hints) {

    MessageEncoder encoder(StreamFormat format) {
        return new MessageEncoder(format, json(format), valueType);
    }

    void setStreamHeaders(StreamFormat format) {
        HttpHeaders headers = response.getHeaders();
        ResponseHeaders.forStream(format.contentType(mediaType), name -> headers.getFirst(name) != null, headers::set);
    }

    Mono<Void> write(Current current) {
        // Reactor would throw an Error of a codec at whoever delivers the value, and the response would never end.
        return Mono.create(sink -> {
            try {
                sink.onCancel(encodeAndWrite(current)
                        .subscribe(null, sink::error, sink::success, Context.of(sink.contextView())));
            } catch (Error fatal) {
                sink.error(new EncodingException("Cannot encode the value: " + fatal, fatal));
            }
        });
    }

    private Mono<Void> encodeAndWrite(Current current) {
        Optional<byte[]> json = current.ownJson(mediaType, () -> json(StreamFormat.LINES));
        if (json.isPresent()) {
            return writeJson(json.get());
        }
        Object value = current.value();
        if (value == null) {
            return response.setComplete();
        }
        @SuppressWarnings("unchecked") // It was chosen for this type.
        HttpMessageWriter<Object> writer = (HttpMessageWriter<Object>) codecs.writer(current.type(), mediaType)
                .orElseThrow(() -> new NotAcceptableStatusException(Negotiation.OFFERED));
        return writer.write(Mono.just(value), returnType, current.type(), mediaType, request, response, hints);
    }

    private Mono<Void> writeJson(byte[] body) {
        response.getHeaders().setContentType(mediaType);
        response.getHeaders().setContentLength(body.length);
        return response.writeWith(
                Mono.fromSupplier(() -> response.bufferFactory().wrap(body)));
    }

    private JsonForms json(StreamFormat format) {
        Map<String, Object> all = new HashMap<>(hints);
        // These two change no byte, and would keep clients from sharing messages.
        all.remove(Hints.LOG_PREFIX_HINT);
        all.remove(WebFluxSignalWriter.PACE_HINT);
        if (codecs.encoder(valueType, format).orElse(null) instanceof HttpMessageEncoder<?> encoder) {
            all.putAll(encoder.getEncodeHints(returnType, valueType, mediaType, request, response));
        }
        return new JsonForms(codecs.json(format, all));
    }
}

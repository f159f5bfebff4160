package dev.weir.spring;

import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;

/**
 * One request for a signal, and what is known of how to answer it.
 *
 * @param returnType the handler's whole return type, through which codecs find a controller method's annotations
 * @param valueType what the signal is declared to hold
 */
record Reply(
        ServerHttpRequest request,
        ServerHttpResponse response,
        MediaType mediaType,
        ResolvableType returnType,
        ResolvableType valueType,
        Map<String, Object> hints) {}

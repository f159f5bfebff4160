package dev.weir.spring;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** The headers that the adapter gives a response. */
final class ResponseHeaders {

    /** Unless this header says no, nginx holds events back until its buffer is full. */
    private static final String PROXY_BUFFERING = "X-Accel-Buffering";

    private ResponseHeaders() {}

    /** One address gives both a value and a stream, and a cache must not answer a request for one with the other. */
    static void varyByAccept(Collection<String> vary, BiConsumer<String, String> add) {
        if (vary.stream()
                .flatMap(names -> Arrays.stream(names.split(",")))
                .noneMatch(name -> name.trim().equalsIgnoreCase(HttpHeaders.ACCEPT))) {
            add.accept(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        }
    }

    /** Sets the content type of a stream, and its other headers where the application has not. */
    static void forStream(MediaType contentType, Predicate<String> isSet, BiConsumer<String, String> set) {
        set.accept(HttpHeaders.CONTENT_TYPE, contentType.toString());
        if (!isSet.test(HttpHeaders.CACHE_CONTROL)) {
            set.accept(HttpHeaders.CACHE_CONTROL, "no-store");
        }
        if (!isSet.test(PROXY_BUFFERING)) {
            set.accept(PROXY_BUFFERING, "no");
        }
    }
}

package dev.weir.spring;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.Assert;

/**
 * Writes values with the application's message converters, as one controller method would have them written.
 *
 * @param converters gives the converters, which the application has finished configuring by the first request
 * @param jsonView the view that the method's {@code @JsonView} names
 */
record MvcConverters(
        Supplier<List<HttpMessageConverter<?>>> converters,
        @Nullable Class<?> jsonView) implements JsonEncoder {

    /** Named here since Jackson may be absent. Jackson 3's converter takes the view as a hint of this name. */
    private static final String JSON_VIEW = "com.fasterxml.jackson.annotation.JsonView";

    /** A body in memory, so that a failure half way leaves the response untouched. */
    static final class Written implements HttpOutputMessage {

        private final HttpHeaders headers = new HttpHeaders();
        private final ByteArrayOutputStream body = new ByteArrayOutputStream();

        @Override
        public HttpHeaders getHeaders() {
            return headers;
        }

        @Override
        public OutputStream getBody() {
            return body;
        }

        byte[] bytes() {
            return body.toByteArray();
        }
    }

    static MvcConverters of(Supplier<List<HttpMessageConverter<?>>> converters, MethodParameter result) {
        MergedAnnotation<?> annotation = MergedAnnotations.from(
                        result.getExecutable(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .get(JSON_VIEW);
        if (!annotation.isPresent()) {
            return new MvcConverters(converters, null);
        }
        Class<?>[] views = annotation.getClassArray("value");
        Assert.isTrue(views.length == 1, () -> "@JsonView must name one view on " + result.getExecutable());
        return new MvcConverters(converters, views[0]);
    }

    /** The media types of the converters that take any object, such as Jackson's for XML. */
    Stream<MediaType> mediaTypesFor(Class<?> type) {
        return converters.get().stream()
                .filter(converter -> converter.canWrite(type, null))
                .flatMap(converter -> converter.getSupportedMediaTypes(type).stream());
    }

    @Override
    public byte[] encode(Object value, ResolvableType type) {
        Written written = new Written();
        // Set beforehand, or a converter would use its default charset.
        written.getHeaders().setContentType(MediaType.APPLICATION_JSON);
        if (!write(value, type, MediaType.APPLICATION_JSON, written)) {
            throw new HttpMessageNotWritableException("Cannot serve a " + type + ": no converter writes it as JSON");
        }
        return written.bytes();
    }

    /** False if no converter writes this value as this media type. */
    boolean write(Object value, ResolvableType type, MediaType mediaType, Written to) {
        Optional<HttpMessageConverter<?>> found = converters.get().stream()
                .filter(converter -> !JsonText.isJson(mediaType) || writesJson(converter))
                .filter(converter -> canWrite(converter, value, type, mediaType))
                .findFirst();
        try {
            if (found.isPresent()) {
                @SuppressWarnings("unchecked") // It was chosen for this value.
                HttpMessageConverter<Object> converter = (HttpMessageConverter<Object>) found.get();
                write(converter, value, type, mediaType, to);
            }
            return found.isPresent();
        } catch (IOException cause) {
            throw new HttpMessageNotWritableException("Cannot write a " + type + ": " + cause.getMessage(), cause);
        }
    }

    /** Not so those that take any media type, since they would send a string or a byte array as it is. */
    private static boolean writesJson(HttpMessageConverter<?> converter) {
        return converter.getSupportedMediaTypes().stream().anyMatch(JsonText::isJson);
    }

    private static boolean canWrite(
            HttpMessageConverter<?> converter, Object value, ResolvableType type, MediaType mediaType) {
        if (converter instanceof SmartHttpMessageConverter<?> smart) {
            return smart.canWrite(type, value.getClass(), mediaType);
        }
        if (converter instanceof GenericHttpMessageConverter<?> generic) {
            return generic.canWrite(type.getType(), value.getClass(), mediaType);
        }
        return converter.canWrite(value.getClass(), mediaType);
    }

    private void write(
            HttpMessageConverter<Object> converter, Object value, ResolvableType type, MediaType mediaType, Written to)
            throws IOException {
        if (converter instanceof SmartHttpMessageConverter<Object> smart) {
            smart.write(value, type, mediaType, to, jsonView == null ? null : Map.of(JSON_VIEW, jsonView));
        } else if (converter instanceof GenericHttpMessageConverter<Object> generic) {
            generic.write(jsonView == null ? value : withView(value, converter), type.getType(), mediaType, to);
        } else {
            converter.write(value, mediaType, to);
        }
    }

    @SuppressWarnings("removal") // Spring 7 has deprecated its support for Jackson 2, which Boot 3.5 uses.
    private Object withView(Object value, HttpMessageConverter<?> converter) {
        if (!(converter instanceof org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter)) {
            return value;
        }
        var wrapper = new org.springframework.http.converter.json.MappingJacksonValue(value);
        wrapper.setSerializationView(jsonView);
        return wrapper;
    }
}

package dev.weir.spring;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Encoder;
import org.springframework.http.MediaType;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerSentEventHttpMessageWriter;
import org.springframework.util.function.SingletonSupplier;

/** Finds, among the application's own codecs, the one for a signal's value. */
final class Codecs {

    private static final ResolvableType ANY = ResolvableType.forClass(Object.class);

    private final SingletonSupplier<List<HttpMessageWriter<?>>> writers;

    /** The writers are asked for at the first request, when the application has finished configuring them. */
    Codecs(Supplier<List<HttpMessageWriter<?>>> writers) {
        this.writers = SingletonSupplier.of(writers);
    }

    static boolean isJson(MediaType type) {
        return type.getSubtype().equals("json") || type.getSubtype().endsWith("+json");
    }

    /**
     * The writer of a whole body. For JSON it passes over those that take any media type, since they would send a
     * string or a byte array as it is, and Jackson's is used for a string although it declines one.
     */
    Optional<HttpMessageWriter<?>> writer(ResolvableType type, MediaType mediaType) {
        if (!isJson(mediaType)) {
            return first(writers.obtain().stream(), type, mediaType);
        }
        return first(jsonWriters(), type, mediaType).or(() -> first(jsonWriters(), ANY, mediaType));
    }

    /** The encoder of one value of a stream: the one that a {@code Flux} of such values would get. */
    Optional<Encoder<?>> encoder(ResolvableType type, StreamFormat format) {
        if (format == StreamFormat.LINES) {
            return writer(type, MediaType.APPLICATION_JSON)
                    .map(writer -> writer instanceof EncoderHttpMessageWriter<?> json ? json.getEncoder() : null);
        }
        for (HttpMessageWriter<?> writer : writers.obtain()) {
            if (writer instanceof ServerSentEventHttpMessageWriter events) {
                return Optional.ofNullable(events.getEncoder());
            }
        }
        return Optional.empty();
    }

    private Stream<HttpMessageWriter<?>> jsonWriters() {
        return writers.obtain().stream()
                .filter(writer -> !(writer instanceof SignalWriter))
                .filter(writer -> writer.getWritableMediaTypes().stream().anyMatch(Codecs::isJson));
    }

    private static Optional<HttpMessageWriter<?>> first(
            Stream<HttpMessageWriter<?>> candidates, ResolvableType type, MediaType mediaType) {
        return candidates.filter(writer -> writer.canWrite(type, mediaType)).findFirst();
    }
}

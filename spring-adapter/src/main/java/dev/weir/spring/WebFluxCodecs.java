package dev.weir.spring;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Encoder;
import org.springframework.core.codec.EncodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerSentEventHttpMessageWriter;
import org.springframework.util.function.SingletonSupplier;

/** Finds, among the application's own codecs, the one for a signal's value. */
final class WebFluxCodecs {

    private final SingletonSupplier<List<HttpMessageWriter<?>>> writers;

    /** The writers are asked for at the first request, when the application has finished configuring them. */
    WebFluxCodecs(Supplier<List<HttpMessageWriter<?>>> writers) {
        this.writers = SingletonSupplier.of(writers);
    }

    /**
     * The writer of a whole body. For JSON it passes over those that take any media type, since they would send a
     * string or a byte array as it is, and Jackson's is used for a string although it declines one.
     */
    Optional<HttpMessageWriter<?>> writer(ResolvableType type, MediaType mediaType) {
        if (!JsonText.isJson(mediaType)) {
            return first(all(), type, mediaType);
        }
        return first(jsonWriters(), type, mediaType).or(() -> first(jsonWriters(), ValueTypes.ANY, mediaType));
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

    /** Writes JSON as a stream of the given format does. */
    JsonEncoder json(StreamFormat format, Map<String, Object> hints) {
        return new Json(this, format, hints);
    }

    /** The writers other than the adapter's own. */
    Stream<HttpMessageWriter<?>> all() {
        return writers.obtain().stream()
                .filter(writer -> !(writer instanceof WebFluxSignalWriter || writer instanceof WebFluxObjectWriter));
    }

    private Stream<HttpMessageWriter<?>> jsonWriters() {
        return all().filter(writer -> writer.getWritableMediaTypes().stream().anyMatch(JsonText::isJson));
    }

    private static Optional<HttpMessageWriter<?>> first(
            Stream<HttpMessageWriter<?>> candidates, ResolvableType type, MediaType mediaType) {
        return candidates.filter(writer -> writer.canWrite(type, mediaType)).findFirst();
    }

    private record Json(WebFluxCodecs codecs, StreamFormat format, Map<String, Object> hints) implements JsonEncoder {

        @Override
        public byte[] encode(Object value, ResolvableType type) {
            @SuppressWarnings("unchecked") // It was chosen for this type.
            Encoder<Object> encoder = (Encoder<Object>) codecs.encoder(type, format)
                    .orElseThrow(
                            () -> new EncodingException("Cannot serve a " + type + ": no codec writes it as JSON"));
            DataBuffer buffer = encoder.encodeValue(
                    value, DefaultDataBufferFactory.sharedInstance, type, MediaType.APPLICATION_JSON, hints);
            byte[] bytes = new byte[buffer.readableByteCount()];
            buffer.read(bytes);
            DataBufferUtils.release(buffer);
            return bytes;
        }
    }
}

package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.streams.MapPatch;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Encoder;
import org.springframework.core.codec.EncodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerSentEvent;

/**
 * Turns the values of a stream into frames. Equal encoders make equal frames, which lets their clients share them.
 *
 * @param valueType what the route declares its signal to hold
 * @param hints what the route tells the codec, such as a JSON view
 */
record FrameEncoder(StreamFormat format, Codecs codecs, ResolvableType valueType, Map<String, Object> hints) {

    byte[] value(@Nullable Object value) {
        if (!(value instanceof ServerSentEvent<?> event)) {
            return frame(value, valueType);
        }
        Object data = event.data();
        if (format != StreamFormat.EVENTS) {
            return frame(data, valueType.getGeneric());
        }
        return join(fields(event), data == null ? utf8("\n") : frame(data, valueType.getGeneric()));
    }

    /** The envelope is written here, so that no naming strategy, view or inclusion rule can change its two fields. */
    byte[] patch(MapPatch<?, ?> patch) {
        ResolvableType keys = ResolvableType.forClassWithGenerics(Set.class, valueType.getGeneric(0));
        return format.frame(join(
                utf8("{\"updated\":"),
                encode(patch.updated(), valueType),
                utf8(",\"removed\":"),
                encode(patch.removed(), keys),
                utf8("}")));
    }

    private byte[] frame(@Nullable Object value, ResolvableType declared) {
        if (value == null) {
            return format.frame(utf8("null"));
        }
        if (format == StreamFormat.EVENTS && value instanceof CharSequence text) {
            return format.frame(utf8(text.toString()));
        }
        return format.frame(encode(value, ValueTypes.of(value, declared)));
    }

    private byte[] encode(Object value, ResolvableType type) {
        @SuppressWarnings("unchecked") // It was chosen for this type.
        Encoder<Object> encoder = (Encoder<Object>) codecs.encoder(type, format)
                .orElseThrow(() -> new EncodingException("Cannot stream a " + type + ": no codec writes it as JSON"));
        DataBuffer buffer = encoder.encodeValue(
                value, DefaultDataBufferFactory.sharedInstance, type, MediaType.APPLICATION_JSON, hints);
        byte[] bytes = new byte[buffer.readableByteCount()];
        buffer.read(bytes);
        DataBufferUtils.release(buffer);
        return bytes;
    }

    /** All but the data. Spring refuses a line break in an id or a name, and keeps those of a comment harmless. */
    private static byte[] fields(ServerSentEvent<?> event) {
        ServerSentEvent.Builder<Object> fields = ServerSentEvent.builder();
        if (event.id() != null) {
            fields.id(event.id());
        }
        if (event.event() != null) {
            fields.event(event.event());
        }
        if (event.retry() != null) {
            fields.retry(event.retry());
        }
        if (event.comment() != null) {
            fields.comment(event.comment());
        }
        return utf8(fields.build().format());
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            whole.writeBytes(part);
        }
        return whole.toByteArray();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }
}

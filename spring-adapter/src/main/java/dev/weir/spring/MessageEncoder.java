package dev.weir.spring;

import static dev.weir.spring.JsonText.utf8;

import dev.weir.streams.Frame;
import dev.weir.streams.MapPatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.EncodingException;
import org.springframework.http.codec.ServerSentEvent;

/**
 * Turns what a stream carries into messages. Equal encoders make equal messages, which lets their clients share them.
 *
 * @param valueType what the route declares its signal to hold
 */
record MessageEncoder(StreamFormat format, JsonForms json, ResolvableType valueType) {

    byte[] value(@Nullable Object value) {
        if (!(value instanceof ServerSentEvent<?> event)) {
            return message(value, valueType);
        }
        Object data = event.data();
        if (format != StreamFormat.EVENTS) {
            return message(data, valueType.getGeneric());
        }
        return JsonText.concat(fields(event), data == null ? utf8("\n") : message(data, valueType.getGeneric()));
    }

    byte[] patch(MapPatch<?, ?> patch) {
        return message(() -> json.patch(patch, valueType));
    }

    byte[] frame(Frame frame) {
        return message(() -> json.frame(frame));
    }

    private byte[] message(@Nullable Object value, ResolvableType declared) {
        return message(() -> format == StreamFormat.EVENTS && value instanceof CharSequence text
                ? utf8(text.toString())
                : json.value(value, declared));
    }

    private byte[] message(Supplier<byte[]> payload) {
        try {
            return format.message(payload.get());
        } catch (Error fatal) {
            // Reactor would throw this at whoever delivers the value, and the response would never hear of it.
            throw new EncodingException("Cannot encode a value of a stream: " + fatal, fatal);
        }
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
}

package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** How a stream marks off its values. A message is the bytes of one value, with those marks. */
enum StreamFormat {

    /** Server-sent events. The heartbeat is a comment. */
    EVENTS(":\n\n") {
        /** Every line of the text becomes a data field, so no text can end the event or start another field. */
        @Override
        byte[] message(byte[] text) {
            ByteArrayOutputStream message = new ByteArrayOutputStream(text.length + 8);
            int start = 0;
            while (start <= text.length) {
                int end = start;
                while (end < text.length && !isLineBreak(text[end])) {
                    end++;
                }
                message.writeBytes("data:".getBytes(UTF_8));
                if (start < end && text[start] == ' ') {
                    message.write(' '); // A browser drops one space after the colon.
                }
                message.write(text, start, end - start);
                message.write('\n');
                boolean crlf = end + 1 < text.length && text[end] == '\r' && text[end + 1] == '\n';
                start = end + (crlf ? 2 : 1);
            }
            message.write('\n');
            return message.toByteArray();
        }
    },

    /**
     * One JSON value a line. The heartbeat is a space, which any JSON parser skips before the next value, whereas many
     * clients fail on an empty line.
     */
    LINES(" ") {
        /** JSON escapes the line breaks in its strings, so a bare one, with the indentation after it, is only layout. */
        @Override
        byte[] message(byte[] json) {
            byte[] message = new byte[json.length + 1];
            int length = 0;
            boolean layout = false;
            for (byte next : json) {
                layout = isLineBreak(next) || (layout && (next == ' ' || next == '\t'));
                if (!layout) {
                    message[length++] = next;
                }
            }
            message[length++] = '\n';
            return length == message.length ? message : Arrays.copyOf(message, length);
        }
    };

    static final MediaType JSON_LINES = new MediaType("application", "jsonl");

    private final String heartbeat;

    StreamFormat(String heartbeat) {
        this.heartbeat = heartbeat;
    }

    /** Null if the media type is not that of a stream. */
    static @Nullable StreamFormat of(MediaType type) {
        if (type.equalsTypeAndSubtype(MediaType.TEXT_EVENT_STREAM)) {
            return EVENTS;
        }
        boolean lines =
                type.equalsTypeAndSubtype(MediaType.APPLICATION_NDJSON) || type.equalsTypeAndSubtype(JSON_LINES);
        return lines ? LINES : null;
    }

    /** Takes and gives UTF-8. */
    abstract byte[] message(byte[] payload);

    /** Bytes that may stand between any two messages, and that clients ignore. */
    byte[] heartbeat() {
        return heartbeat.getBytes(UTF_8);
    }

    /** The given type without its parameters: a stream is UTF-8 whatever the client asked for. */
    MediaType contentType(MediaType chosen) {
        MediaType bare = new MediaType(chosen.getType(), chosen.getSubtype());
        return this == EVENTS ? new MediaType(bare, UTF_8) : bare;
    }

    private static boolean isLineBreak(byte character) {
        return character == '\n' || character == '\r';
    }
}

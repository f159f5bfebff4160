package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import java.util.regex.Pattern;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;

/** The checks that tables and steps share. */
final class Arguments {
    private static final Pattern TOPIC_NAME = Pattern.compile("[a-zA-Z0-9._-]{1,249}");

    private Arguments() {}

    /** A topic's name, or a part of one. */
    static String requireName(String name, String what) {
        if (!TOPIC_NAME
                .matcher(requireNonNull(name, what + " must not be null"))
                .matches()) {
            throw new IllegalArgumentException(
                    what + " must be 1 to 249 ASCII letters, digits, '.', '_' or '-', but is '" + name + "'");
        }
        return name;
    }

    static void requireKeysWithEquals(Deserializer<?> keys) {
        if (keys instanceof ByteArrayDeserializer) {
            throw new IllegalArgumentException("A byte[] cannot be a key: it equals only itself, so no row would ever"
                    + " be replaced. Use BytesDeserializer or Serdes.Bytes().");
        }
    }
}

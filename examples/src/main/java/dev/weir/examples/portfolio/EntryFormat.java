package dev.weir.examples.portfolio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.json.JsonMapper;

/**
 * An entry as the fields of a Redis Stream message.
 *
 * <p>Stored entries are replayed for as long as the stream exists. A change to these fields, or to the verdict that an
 * entry gets, needs a new version, and the old ones must still be read.
 */
final class EntryFormat {
    private static final int VERSION = 1;

    /** An entry that a later release wrote. It is not malformed: that release applies it. */
    static final class NewerVersionException extends RuntimeException {
        private static final long serialVersionUID = 1;

        NewerVersionException(String version) {
            super("it has version " + version + ", and this instance reads version " + VERSION);
        }
    }

    private EntryFormat() {}

    static Map<String, String> write(Entry entry) {
        return Map.of(
                "version", String.valueOf(VERSION),
                "id", entry.id().toString(),
                "ticks", JsonMapper.shared().writeValueAsString(entry.ticks()),
                "trades", JsonMapper.shared().writeValueAsString(entry.trades()));
    }

    /** Holds the records to the rules of a request. A malformed entry throws a {@link Refusal}. */
    static Entry read(Map<String, String> fields) {
        String version = required(fields, "version");
        if (!version.matches("[1-9][0-9]{0,8}")) {
            throw Refusal.badRequest("Its version is not a positive whole number.");
        }
        if (Integer.parseInt(version) > VERSION) {
            throw new NewerVersionException(version);
        }
        return new Entry(
                id(required(fields, "id")),
                Records.ticks(required(fields, "ticks").getBytes(UTF_8)),
                Records.trades(required(fields, "trades").getBytes(UTF_8)));
    }

    private static UUID id(String text) {
        try {
            return UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            throw Refusal.badRequest("Its id is not a UUID.");
        }
    }

    private static String required(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw Refusal.badRequest("It has no field '" + name + "'.");
        }
        return value;
    }
}

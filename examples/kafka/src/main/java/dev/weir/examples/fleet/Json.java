package dev.weir.examples.fleet;

import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.NullMarked;
import tools.jackson.databind.json.JsonMapper;

/** The values in the fleet's topics. */
@NullMarked
final class Json {
    static final Serde<Reading> READINGS = serde(Reading.class);
    static final Serde<Part> PARTS = serde(Part.class);

    private Json() {}

    private static <T> Serde<T> serde(Class<T> type) {
        JsonMapper mapper = JsonMapper.shared();
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : mapper.writeValueAsBytes(value),
                (topic, bytes) -> bytes == null ? null : mapper.readValue(bytes, type));
    }
}

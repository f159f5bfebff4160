package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The format of one of a step's stores: what the user's serdes write, with nothing added. Released stores depend on it. */
record StoredAs<K, V>(Serde<K> keys, Serde<V> values) {
    static <K, V> StoredAs<K, V> of(Serde<K> keys, Serde<V> values) {
        Arguments.requireKeysWithEquals(
                requireNonNull(keys, "keys must not be null").deserializer());
        return new StoredAs<>(keys, requireNonNull(values, "values must not be null"));
    }

    /**
     * In memory, since the graph holds every row anyway. Never cached: a cache can outlive the wipe of a corrupted task,
     * and then vouches for records that were aborted.
     */
    StoreBuilder<?> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), keys, values)
                .withCachingDisabled()
                .withLoggingEnabled(Map.of());
    }

    /** The same format, but a value that cannot be read comes back as null. */
    StoredAs<K, V> withUnreadableAsNull() {
        Deserializer<V> strict = values.deserializer();
        return new StoredAs<>(keys, Serdes.serdeFrom(values.serializer(), new Deserializer<V>() {
            @Override
            public @Nullable V deserialize(String topic, byte[] data) {
                try {
                    return strict.deserialize(topic, data);
                } catch (RuntimeException olderFormat) {
                    return null;
                }
            }

            @Override
            public @Nullable V deserialize(String topic, Headers headers, byte[] data) {
                try {
                    return strict.deserialize(topic, headers, data);
                } catch (RuntimeException olderFormat) {
                    return null;
                }
            }
        }));
    }
}

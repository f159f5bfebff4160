package dev.weir.kafka;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.errors.RecordDeserializationException.DeserializationExceptionOrigin;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record into a change of one row. An unreadable value removes its key, since compaction will drop the value
 * before it, and a table that starts after that must agree.
 */
final class RowDecoder<K, V> {
    interface Change<K, V> {
        /** The value is null for a removal. */
        void accept(K key, @Nullable V value);
    }

    private final Deserializer<K> keys;
    private final Deserializer<V> values;
    private final Consumer<RuntimeException> report;

    RowDecoder(Deserializer<K> keys, Deserializer<V> values, Consumer<RuntimeException> report) {
        this.keys = keys;
        this.values = values;
        this.report = report;
    }

    void decode(ConsumerRecord<ByteBuffer, ByteBuffer> record, Change<K, V> change) {
        K key;
        try {
            key = read(keys, record, record.key());
        } catch (Exception | StackOverflowError error) {
            report(record, DeserializationExceptionOrigin.KEY, "an unreadable key, so it is skipped", error);
            return;
        }
        if (key == null) {
            report(record, DeserializationExceptionOrigin.KEY, "no key, so it is skipped", null);
            return;
        }
        V value = null;
        try {
            value = read(values, record, record.value());
        } catch (Exception | StackOverflowError error) {
            report(record, DeserializationExceptionOrigin.VALUE, "an unreadable value, so its key is removed", error);
        }
        change.accept(key, value);
    }

    private static <T> @Nullable T read(
            Deserializer<T> reader, ConsumerRecord<?, ?> record, @Nullable ByteBuffer bytes) {
        return bytes == null ? null : reader.deserialize(record.topic(), record.headers(), bytes);
    }

    private void report(
            ConsumerRecord<ByteBuffer, ByteBuffer> record,
            DeserializationExceptionOrigin origin,
            String fault,
            @Nullable Throwable cause) {
        report.accept(new RecordDeserializationException(
                origin,
                new TopicPartition(record.topic(), record.partition()),
                record.offset(),
                record.timestamp(),
                record.timestampType(),
                copy(record.key()),
                copy(record.value()),
                record.headers(),
                "The record in topic '" + record.topic() + "', partition " + record.partition() + ", at offset "
                        + record.offset() + " has " + fault,
                cause));
    }

    /** The original is a slice of a whole fetch, which a handler that keeps the error would keep too. */
    private static @Nullable ByteBuffer copy(@Nullable ByteBuffer bytes) {
        return bytes == null
                ? null
                : ByteBuffer.allocate(bytes.limit()).put(bytes.rewind()).flip();
    }
}

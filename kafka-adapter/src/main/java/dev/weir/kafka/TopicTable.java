package dev.weir.kafka;

import dev.weir.Signal;
import dev.weir.SignalMap;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * A compacted topic as a signal map. Its turns run on its reading thread, so a subscriber that blocks there holds up the
 * reading.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public interface TopicTable<K, V> extends AutoCloseable {
    /**
     * The latest value of each key, from every partition. A null value removes its key. What one poll brings is one
     * turn, so a producer's transaction may span turns.
     *
     * <p>If the rows might differ from those of a table that starts afresh, the topic is read again from its start. The
     * rows stand meanwhile, and are then swapped in one turn.
     *
     * @return the rows, which are pending until they reach the last stable offsets that the topic had on connecting
     */
    SignalMap<K, V> rows();

    /**
     * How many offsets are still to be read, in all partitions together, as far as the broker has last said.
     *
     * @return the lag, which is pending until the broker has answered, and failed while there is trouble
     */
    Signal<Long> lag();

    /**
     * Lets a request read its own write. It never waits, and sets no timeout. The stage may be completed on the reading
     * thread, outside any turn, so do not block in what depends on it.
     *
     * @param written what a producer was told of a record in this topic
     * @return a stage that completes once {@link #rows} has moved past the record, even if that was skipped or replaced.
     *     It fails once the table is closed, or if the topic is replaced before the record is read
     * @throws IllegalArgumentException if the record is of another topic, or has no offset
     */
    CompletionStage<Void> reached(RecordMetadata written);

    /** Stops reading for good. The rows and the lag keep their state. It never waits. Closing again does nothing. */
    @Override
    void close();
}

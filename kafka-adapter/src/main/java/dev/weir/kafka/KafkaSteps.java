package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import dev.weir.SignalMap;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph as a step of Kafka Streams, for {@code KStream.process}. Each task keeps the latest value of each key in its
 * partition, derives a map from those rows, and sends what changes in that map. This needs {@code kafka-streams}.
 *
 * <p>Under {@code exactly_once_v2} the output comes to equal the result after any crash or rebalance. Without it, a crash
 * can leave a wrong key. {@code process} does not repartition, so call {@code repartition} after a change of key.
 *
 * <p>Every stage of this builder is immutable.
 */
public final class KafkaSteps {
    private final String name;

    private KafkaSteps(String name) {
        this.name = name;
    }

    /**
     * Starts on a step. It brings two logged stores, {@code <name>-rows} and {@code <name>-sent}.
     *
     * @param name unique in the topology, and made of the characters that a topic's name may have
     * @return the first stage
     */
    public static KafkaSteps named(String name) {
        return new KafkaSteps(Arguments.requireName(name, "name"));
    }

    /**
     * Says how the input is stored. A record with no key is skipped, and a null value removes its key.
     *
     * @param <K> the type of the input's keys
     * @param <V> the type of the input's values
     * @param keys for the keys
     * @param values for the values; newer code must still read what older code stored
     * @return the next stage
     */
    public <K, V> From<K, V> from(Serde<K> keys, Serde<V> values) {
        return new From<>(name, StoredAs.of(keys, values));
    }

    /**
     * A step whose input is known.
     *
     * @param <K> the type of the input's keys
     * @param <V> the type of the input's values
     */
    public static final class From<K, V> {
        private final String name;
        private final StoredAs<K, V> rows;

        private From(String name, StoredAs<K, V> rows) {
            this.name = name;
            this.rows = rows;
        }

        /**
         * Says how the step stores what it has sent. A new format of the keys, like a new output topic, needs a new
         * application id.
         *
         * @param <K2> the type of the result's keys
         * @param <R> the type of the result's values
         * @param keys for the keys
         * @param values for the values; a stored one that this cannot read is sent again
         * @return the next stage
         */
        public <K2, R> To<K, V, K2, R> to(Serde<K2> keys, Serde<R> values) {
            return new To<>(name, rows, StoredAs.of(keys, values), null, Step.TICK);
        }
    }

    /**
     * A step whose input and output are known.
     *
     * @param <K> the type of the input's keys
     * @param <V> the type of the input's values
     * @param <K2> the type of the result's keys
     * @param <R> the type of the result's values
     */
    public static final class To<K, V, K2, R> {
        private final String name;
        private final StoredAs<K, V> rows;
        private final StoredAs<K2, R> sent;
        private final @Nullable Function<? super V, Instant> deadline;
        private final Duration period;

        private To(
                String name,
                StoredAs<K, V> rows,
                StoredAs<K2, R> sent,
                @Nullable Function<? super V, Instant> deadline,
                Duration period) {
            this.name = name;
            this.rows = rows;
            this.sent = sent;
            this.deadline = deadline;
            this.period = period;
        }

        /**
         * Deletes each row from the graph and from the store once the wall clock reaches its deadline. A value that
         * arrives after its deadline removes its key.
         *
         * @param deadline a pure function; if it throws or gives null, the record fails and changes nothing
         * @return a stage with that setting
         */
        public To<K, V, K2, R> until(Function<? super V, Instant> deadline) {
            return new To<>(name, rows, sent, requireNonNull(deadline, "deadline must not be null"), period);
        }

        /**
         * Sets how often the step sends. The default is 100 ms.
         *
         * @param period at least a millisecond
         * @return a stage with that setting
         */
        public To<K, V, K2, R> every(Duration period) {
            if (requireNonNull(period, "period must not be null").compareTo(Duration.ofMillis(1)) < 0) {
                throw new IllegalArgumentException("period must be at least a millisecond, but is " + period);
            }
            return new To<>(name, rows, sent, deadline, period);
        }

        /**
         * Finishes the step. Each send has the result's keys that differ from what was last sent, by this task or by one
         * before it, with null for those that left. Records have the wall clock's time. More than 10,000 are spread
         * over several transactions.
         *
         * <p>A pending result sends nothing. A failed one throws at each send until it recovers, which by default stops
         * the client, and a bad row is still there after a restart. So end with {@link SignalMap#ready} if a key can
         * fail.
         *
         * @param build is called on the task's thread each time a task starts, with the restored rows. No two partitions
         *     may give the same key
         * @return the step, with its stores
         */
        public ProcessorSupplier<K, V, K2, R> derive(Function<? super Shard<K, V>, ? extends SignalMap<K2, R>> build) {
            return new Step<>(name, rows, sent, deadline, period, requireNonNull(build, "build must not be null"));
        }
    }
}

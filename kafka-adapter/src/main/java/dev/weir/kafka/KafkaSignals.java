package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import dev.weir.SignalGraph;
import java.util.Map;
import org.apache.kafka.common.serialization.Deserializer;

/** Kafka topics into a graph. This needs only {@code kafka-clients}. */
public final class KafkaSignals {
    private KafkaSignals() {}

    /**
     * Follows a topic as a table of each key's latest value. It returns at once, and reads on a daemon thread of its
     * own. The topic must be compacted, and a key must keep to one partition.
     *
     * <p>The table reads only what is committed, joins no consumer group and never creates the topic, whatever the
     * settings say. While the broker is away or the topic is missing, the rows stand and it keeps trying. Each outage
     * goes to the graph's error handler once.
     *
     * <p>A record with no readable key is skipped, and one with an unreadable value removes its key. Each goes to the
     * error handler as a {@code RecordDeserializationException}.
     *
     * @param <K> the type of the keys
     * @param <V> the type of the values
     * @param graph the graph
     * @param consumerConfig the settings of a consumer, with {@code bootstrap.servers}; an admin client gets them too
     * @param topic the topic's name
     * @param keys reads keys, outside any turn; the table neither configures nor closes it
     * @param values reads values, likewise
     * @return the table, which belongs to the current effect, scope or bind run, and otherwise to the graph
     * @throws org.apache.kafka.common.config.ConfigException if a setting is missing or malformed
     * @throws IllegalStateException if the graph is closed
     */
    public static <K, V> TopicTable<K, V> table(
            SignalGraph graph,
            Map<String, ?> consumerConfig,
            String topic,
            Deserializer<K> keys,
            Deserializer<V> values) {
        requireNonNull(graph, "graph must not be null");
        requireNonNull(consumerConfig, "consumerConfig must not be null");
        Arguments.requireName(topic, "topic");
        Arguments.requireKeysWithEquals(requireNonNull(keys, "keys must not be null"));
        requireNonNull(values, "values must not be null");

        Clients clients = new Clients(consumerConfig);
        SignalTable<K, V> table = new SignalTable<>(graph, topic);
        table.start(new TableReader<>(topic, clients, new RowDecoder<>(keys, values, table::report), table));
        return table;
    }
}

package dev.weir.kafka;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteBufferDeserializer;

/** Makes a table's clients from the user's settings, less those that would break its promises. */
final class Clients {
    /** With the pause between two surveys, this stays under the ten seconds in which trouble is noticed. */
    private static final Duration ADMIN_TIMEOUT = Duration.ofSeconds(6);

    /** Each poll costs a round trip for the topic's id, which Kafka's default of 500 would make the bottleneck. */
    private static final int RECORDS_IN_A_POLL = 5_000;

    private final Map<String, Object> consumer;
    private final Map<String, Object> admin;

    /** Checks the settings. It looks up no address, which may wait, and may fail now and work later. */
    Clients(Map<String, ?> settings) {
        consumer = new HashMap<>(settings);
        consumer.keySet().removeIf(name -> name.startsWith("group."));
        consumer.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        consumer.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        consumer.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        consumer.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        consumer.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteBufferDeserializer.class);
        consumer.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteBufferDeserializer.class);
        consumer.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, RECORDS_IN_A_POLL);
        if (new ConsumerConfig(consumer)
                .getList(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG)
                .isEmpty()) {
            throw new ConfigException("A table needs 'bootstrap.servers', the addresses of one or more brokers");
        }

        admin = new HashMap<>(settings);
        admin.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) ADMIN_TIMEOUT.toMillis());
        admin.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) ADMIN_TIMEOUT.toMillis());
    }

    Consumer<ByteBuffer, ByteBuffer> newConsumer() {
        return new KafkaConsumer<>(consumer);
    }

    Admin newAdmin() {
        return Admin.create(admin);
    }
}

package dev.weir.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.broker.LocalBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** A real broker, and what tests do to it. */
final class Cluster implements AutoCloseable {
    /** Gives all tests the same broker, and stops it after the last. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Cluster.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(Cluster.class);
        }
    }

    private static final AtomicInteger NAMES = new AtomicInteger();

    final Admin admin;
    private final Path folder = Files.createTempDirectory("weir-kafka");
    private final KafkaProducer<String, String> producer;
    private LocalBroker broker;

    Cluster() throws IOException {
        start();
        admin = Admin.create(config());
        producer = producer(Map.of("enable.idempotence", false));
    }

    static ConditionFactory await() {
        return Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofSeconds(90));
    }

    static String newName() {
        return "test-" + NAMES.incrementAndGet();
    }

    static <T> T get(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, UTF_8);
    }

    void start() {
        broker = LocalBroker.start(folder, Map.of("log.cleaner.backoff.ms", "100"));
    }

    void stop() {
        broker.close();
    }

    String address() {
        return broker.address();
    }

    Map<String, Object> config() {
        return config(Map.of());
    }

    Map<String, Object> config(Map<String, ?> more) {
        Map<String, Object> config = new HashMap<>(more);
        config.put("bootstrap.servers", address());
        return config;
    }

    KafkaProducer<String, String> producer(Map<String, ?> more) {
        return new KafkaProducer<>(config(more), new StringSerializer(), new StringSerializer());
    }

    String topic(int partitions) {
        return create(newName(), partitions, Map.of());
    }

    String create(String topic, int partitions, Map<String, String> settings) {
        get(admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1).configs(settings)))
                .all());
        // The controller answers before the broker has heard, and a producer that came then would make its own.
        await().until(() -> get(admin.listTopics().names()).contains(topic));
        return topic;
    }

    void delete(String topic) {
        get(admin.deleteTopics(List.of(topic)).all());
    }

    RecordMetadata send(String topic, int partition, String key, String value) throws Exception {
        return producer.send(new ProducerRecord<>(topic, partition, key, value)).get();
    }

    /** Sends to the first partition with a new producer, in as few batches as there can be. */
    RecordMetadata sendAll(String topic, Map<String, String> rows) throws Exception {
        try (var batcher = producer(Map.of("linger.ms", 60_000, "batch.size", 500_000))) {
            var sent = rows.entrySet().stream()
                    .map(row -> batcher.send(new ProducerRecord<>(topic, 0, row.getKey(), row.getValue())))
                    .toList();
            batcher.flush();
            return sent.get(sent.size() - 1).get();
        }
    }

    /** All that is committed now, as a plain consumer sees it. */
    List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        Map<String, Object> config = config(Map.of(
                "isolation.level", "read_committed", "fetch.max.wait.ms", 10, "allow.auto.create.topics", false));
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(20)).forEach(records::add);
            }
            return records;
        }
    }

    @Override
    public void close() throws IOException {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        stop();
        Utils.delete(folder.toFile());
    }
}

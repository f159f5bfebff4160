package dev.weir.kafka;

import static dev.weir.kafka.Cluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.Test;

/** The samples of docs/kafka.md. */
class ManualTest extends StepFixture {
    record Reading(String region, Instant time) {}

    private final Serde<String> strings = STRINGS;
    private final Serde<Long> longs = LONGS;
    private final Serde<Reading> readings = Serdes.serdeFrom(
            (topic, r) -> r == null ? null : strings.serializer().serialize(topic, r.region() + " " + r.time()),
            (topic, bytes) -> {
                String[] fields = Cluster.text(bytes).split(" ", -1);
                return new Reading(fields[0], Instant.parse(fields[1]));
            });

    ManualTest(Cluster kafka) {
        super(kafka);
    }

    @Test
    void aTableAddsUpThePartsThatAStepSends() throws Exception {
        kafka.create("readings", 2, Map.of());
        kafka.create("online", 2, Map.of("cleanup.policy", "compact"));
        run(builder -> {
            // sample: step
            builder.stream("readings", Consumed.with(strings, readings))
                    .process(KafkaSteps.named("regions")
                            .from(strings, readings)
                            .to(strings, longs)
                            .until(reading -> reading.time().plusSeconds(300))
                            .derive(shard -> shard.rows()
                                    .groupBy((device, reading) -> reading.region() + "/" + shard.partition())
                                    .aggregate(Aggregate.counting())))
                    .to("online", Produced.with(strings, longs));
            // end sample
        });
        kafka.send("readings", 0, "silent", "eu " + Instant.EPOCH);
        kafka.send("readings", 0, "a", "eu " + Instant.now());
        kafka.send("readings", 1, "b", "eu " + Instant.now());
        String servers = kafka.address();

        try (SignalGraph graph = SignalGraph.create()) {
            // sample: table
            Map<String, Object> config = Map.of("bootstrap.servers", servers);
            TopicTable<String, Long> parts =
                    KafkaSignals.table(graph, config, "online", new StringDeserializer(), new LongDeserializer());

            SignalMap<String, Long> byRegion = parts.rows()
                    .groupBy((key, count) -> key.substring(0, key.indexOf('/'))) // "eu/0" and "eu/1" are "eu"
                    .aggregate(Aggregate.summingLong(Long::longValue));
            // end sample

            await().until(() -> byRegion.snapshot().orElse(Map.of()).get().equals(Map.of("eu", 2L)));
        }
    }

    @Test
    void aRequestReadsItsOwnWrite() throws Exception {
        kafka.create("plans", 1, Map.of("cleanup.policy", "compact"));
        try (SignalGraph graph = SignalGraph.create();
                Producer<String, String> producer = kafka.producer(Map.of())) {
            TopicTable<String, String> plans = KafkaSignals.table(
                    graph, kafka.config(), "plans", new StringDeserializer(), new StringDeserializer());

            // sample: reached
            RecordMetadata written =
                    producer.send(new ProducerRecord<>("plans", "acme", "gold")).get();
            CompletionStage<Optional<String>> plan = plans.reached(written)
                    .thenApply(reached -> plans.rows().at("acme").get()); // gold, or something newer
            // end sample

            assertThat(plan.toCompletableFuture().get()).contains("gold");
        }
    }

    @Test
    void readyLeavesABadRowOut() throws Exception {
        createTopics(1);
        kafka.sendAll(in, Map.of("a", "1", "b", "one"));
        var step = REGIONS;

        // sample: ready
        var numbers = step.derive(shard ->
                shard.rows().mapValues((key, text) -> Long.valueOf(text)).ready());
        // end sample
        start(numbers);

        awaitOutput(Map.of("a", 1L));
    }
}

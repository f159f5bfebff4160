package dev.weir.benchmarks.kafka;

import dev.weir.Aggregate;
import dev.weir.kafka.KafkaSteps;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;

/** The ways to count the devices in each region. All run exactly once, on one thread, with the same settings. */
enum Counting {
    STEP,
    STEP_WITH_DEADLINES,
    DSL_ON_ROCKSDB,
    DSL_IN_MEMORY;

    private static final Serde<String> STRINGS = Serdes.String();
    private static final Serde<Long> LONGS = Serdes.Long();

    /** Starts an application whose id is its output's name. It calls {@code onRecord} for each input record. */
    KafkaStreams start(Bench bench, String input, String output, Runnable onRecord) {
        Consumed<String, String> consumed = Consumed.with(STRINGS, STRINGS).withTimestampExtractor((record, time) -> {
            onRecord.run();
            return record.timestamp();
        });
        StreamsBuilder builder = new StreamsBuilder();
        KStream<String, Long> counts = switch (this) {
            case STEP, STEP_WITH_DEADLINES -> step(builder.stream(input, consumed));
            case DSL_ON_ROCKSDB, DSL_IN_MEMORY -> dsl(builder, input, consumed);
        };
        counts.to(output, Produced.with(STRINGS, LONGS));
        KafkaStreams streams = new KafkaStreams(
                builder.build(),
                new StreamsConfig(bench.config(Map.of(
                        "application.id",
                        output,
                        "state.dir",
                        bench.folder().resolve(UUID.randomUUID().toString()).toString(),
                        "processing.guarantee",
                        "exactly_once_v2",
                        "producer.batch.size",
                        131_072,
                        "consumer.session.timeout.ms",
                        6_000,
                        "consumer.heartbeat.interval.ms",
                        1_000,
                        "acceptable.recovery.lag",
                        Long.MAX_VALUE))));
        streams.start();
        return streams;
    }

    private KStream<String, Long> step(KStream<String, String> readings) {
        var step = KafkaSteps.named("regions").from(STRINGS, STRINGS).to(STRINGS, LONGS);
        if (this == STEP_WITH_DEADLINES) {
            step = step.until(reading -> Instant.now().plusSeconds(3_600));
        }
        return readings.process(step.derive(shard -> shard.rows()
                .groupBy((device, reading) -> Readings.region(reading) + "/" + shard.partition())
                .aggregate(Aggregate.counting())));
    }

    private KStream<String, Long> dsl(StreamsBuilder builder, String input, Consumed<String, String> consumed) {
        Materialized.StoreType type =
                this == DSL_IN_MEMORY ? Materialized.StoreType.IN_MEMORY : Materialized.StoreType.ROCKS_DB;
        return builder.table(input, consumed, Materialized.as(type))
                .groupBy(
                        (device, reading) -> KeyValue.pair(Readings.region(reading), ""),
                        Grouped.with(STRINGS, STRINGS))
                .count(Materialized.as(type))
                .toStream();
    }
}

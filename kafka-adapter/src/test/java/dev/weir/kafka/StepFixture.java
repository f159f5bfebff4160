package dev.weir.kafka;

import static dev.weir.kafka.Cluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.SignalMap;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** One application of Kafka Streams, exactly once, from the topic {@code <id>-in} through a step to {@code <id>-out}. */
@ExtendWith(Cluster.Shared.class)
abstract class StepFixture {
    static final Serde<String> STRINGS = Serdes.String();
    static final Serde<Long> LONGS = Serdes.Long();
    static final KafkaSteps.To<String, String, String, Long> REGIONS =
            KafkaSteps.named("regions").from(STRINGS, STRINGS).to(STRINGS, LONGS);

    final Cluster kafka;
    final String id = Cluster.newName();
    final String in = id + "-in";
    final String out = id + "-out";
    final List<Throwable> fatal = new CopyOnWriteArrayList<>();

    @TempDir
    Path state;

    KafkaStreams streams;

    StepFixture(Cluster kafka) {
        this.kafka = kafka;
    }

    /** How many rows have each value. */
    static SignalMap<String, Long> counts(Shard<String, String> shard) {
        return shard.rows()
                .groupBy((key, region) -> region + "/" + shard.partition())
                .aggregate(Aggregate.counting());
    }

    static KafkaStreams application(
            String address, String id, Path state, Consumer<StreamsBuilder> topology, int sessionMillis) {
        Properties config = new Properties();
        config.put("bootstrap.servers", address);
        config.put("application.id", id);
        config.put("state.dir", state.toString());
        config.put("processing.guarantee", "exactly_once_v2");
        config.put("consumer.session.timeout.ms", sessionMillis);
        config.put("consumer.heartbeat.interval.ms", 300);
        config.put("acceptable.recovery.lag", Long.MAX_VALUE); // An instance that joins gets tasks at once.
        // The next start takes this one's place in the group without waiting for its session to end.
        config.put("group.instance.id", state.getFileName().toString());
        StreamsBuilder builder = new StreamsBuilder();
        topology.accept(builder);
        return new KafkaStreams(builder.build(), config);
    }

    static KStream<String, String> input(StreamsBuilder builder, String id) {
        return builder.stream(id + "-in", Consumed.with(STRINGS, STRINGS));
    }

    void createTopics(int partitions) {
        kafka.create(in, partitions, Map.of());
        kafka.create(out, 1, Map.of());
    }

    void start(ProcessorSupplier<String, String, String, Long> step) {
        run(builder -> input(builder, id).process(step).to(out, Produced.with(STRINGS, LONGS)));
    }

    void run(Consumer<StreamsBuilder> topology) {
        stop();
        streams = application(kafka.address(), id, state, topology, 30_000);
        streams.setUncaughtExceptionHandler(error -> {
            fatal.add(error);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.start();
    }

    @AfterEach
    void stop() {
        if (streams != null) {
            streams.close();
        }
    }

    /** Every committed record of the output, in order. */
    List<String> sent() {
        return kafka.read(out).stream()
                .map(record ->
                        Cluster.text(record.key()) + "=" + LONGS.deserializer().deserialize(out, record.value()))
                .toList();
    }

    void awaitOutput(Map<String, Long> expected) {
        await().untilAsserted(() -> {
            Map<String, Long> latest = new HashMap<>();
            kafka.read(out)
                    .forEach(record -> latest.compute(
                            Cluster.text(record.key()),
                            (key, old) -> LONGS.deserializer().deserialize(out, record.value())));
            assertThat(latest).isEqualTo(expected);
        });
    }
}

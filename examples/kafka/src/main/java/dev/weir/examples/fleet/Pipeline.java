package dev.weir.examples.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.kafka.KafkaSteps;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.LogAndContinueExceptionHandler;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.jspecify.annotations.NullMarked;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** This instance's share of the writing: it simulates the devices of its partitions, and derives their parts. */
@NullMarked
final class Pipeline implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(Pipeline.class);
    /** Half of a reading's life, so that it is still in force when the device's next one is taken. */
    private static final long MOST_BEHIND_MILLIS = Fleet.SILENCE.toMillis() / 2;

    private static final Serde<String> STRINGS = Serdes.String();

    private final Set<Integer> partitions = ConcurrentHashMap.newKeySet();
    private final Disposable.Swap simulation = Disposables.swap();
    private final Simulator simulator;
    private final Producer<String, Reading> producer;
    private final KafkaStreams streams;

    /** The time of the reading that the step took last. */
    private volatile long reached;
    /** Only the simulator's thread touches it. */
    private long newestSent;

    Pipeline(Cluster cluster, Simulator simulator) {
        this.simulator = simulator;
        this.producer = new KafkaProducer<>(
                cluster.config(Map.of("linger.ms", 20, "batch.size", 131_072, "compression.type", "lz4")),
                STRINGS.serializer(),
                Json.READINGS.serializer());
        this.streams = new KafkaStreams(
                topology(),
                new StreamsConfig(cluster.config(Map.of(
                        "application.id",
                        "fleet",
                        "processing.guarantee",
                        "exactly_once_v2",
                        "state.dir",
                        cluster.folder.resolve("streams").toString(),
                        "deserialization.exception.handler",
                        LogAndContinueExceptionHandler.class,
                        "consumer.session.timeout.ms",
                        6_000,
                        "consumer.heartbeat.interval.ms",
                        1_000,
                        // An instance that joins gets tasks at once, rather than after ten minutes of warming up.
                        "acceptable.recovery.lag",
                        Long.MAX_VALUE,
                        "producer.batch.size",
                        131_072,
                        "producer.compression.type",
                        "lz4",
                        "topic.segment.bytes",
                        Cluster.SEGMENT_BYTES))));
        streams.setUncaughtExceptionHandler(error -> StreamThreadExceptionResponse.REPLACE_THREAD);
    }

    void start() {
        streams.start();
        simulation.update(
                simulator.readings(device -> isHere(device) && !stepIsBehind()).subscribe(this::send));
    }

    @Override
    public void close() {
        simulation.dispose();
        producer.close(Duration.ZERO);
        streams.close(Duration.ofSeconds(2));
    }

    private Topology topology() {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(Cluster.READINGS, Consumed.with(STRINGS, Json.READINGS))
                .peek((device, reading) -> reached = reading == null ? reached : reading.time())
                .process(KafkaSteps.named("parts")
                        .from(STRINGS, Json.READINGS)
                        .to(STRINGS, Json.PARTS)
                        .until(reading -> Instant.ofEpochMilli(reading.time()).plus(Fleet.SILENCE))
                        .derive(shard -> {
                            partitions.add(shard.partition());
                            shard.graph().onCleanup(() -> partitions.remove(shard.partition()));
                            return Part.of(shard);
                        }))
                .to(Cluster.PARTS, Produced.with(STRINGS, Json.PARTS));
        return builder.build();
    }

    /** The hash is the producer's own. */
    private boolean isHere(String device) {
        return partitions.contains(Utils.toPositive(Utils.murmur2(device.getBytes(UTF_8))) % Cluster.PARTITIONS);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A reading that is lost is made good by the device's next.
    private void send(List<Reading> readings) {
        try {
            for (Reading reading : readings) {
                producer.send(new ProducerRecord<>(Cluster.READINGS, reading.device(), reading));
                newestSent = reading.time();
            }
        } catch (RuntimeException error) {
            if (!simulation.isDisposed()) {
                log.warn("Cannot send readings", error);
            }
        }
    }

    /**
     * On a machine that cannot keep up, readings are left out, since behind a backlog all would arrive expired. A few still
     * go each second, in case those that are waited for were lost, or went to another instance.
     */
    private boolean stepIsBehind() {
        return newestSent - reached > MOST_BEHIND_MILLIS && System.currentTimeMillis() - newestSent < 1_000;
    }
}

package dev.weir.benchmarks.kafka;

import dev.weir.Aggregate;
import dev.weir.Observation;
import dev.weir.SignalGraph;
import dev.weir.kafka.KafkaSignals;
import dev.weir.kafka.TopicTable;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints three rates in records a second: a table's replay, a bare consumer's, and a table's once it is live. */
final class TableRate {
    private static final StringDeserializer STRINGS = new StringDeserializer();

    private TableRate() {}

    public static void main(String[] args) throws Exception {
        Bench bench = Bench.inChild(args);
        Readings readings = Readings.distinct(bench);
        List<Double> table = new ArrayList<>();
        List<Double> bare = new ArrayList<>();
        for (int round = 0; round < 5; round++) {
            table.add(readings.records() / replay(bench, readings, () -> {}));
            bare.add(readings.records() / fillHashMap(bench, readings, () -> {}));
        }
        List<Double> live = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            live.add(bench.size() / follow(bench));
        }
        System.out.println(Bench.mean(table) + " " + Bench.mean(bare) + " " + Bench.mean(live));
    }

    /** Returns the seconds from before the table is made until it has all rows. */
    static double replay(Bench bench, Readings readings, Runnable whenDone) {
        System.gc();
        long start = System.nanoTime();
        try (SignalGraph graph = SignalGraph.create()) {
            Observation<Integer> size =
                    graph.observe(table(graph, bench, readings).rows().size().orElse(0));
            Bench.await(() -> size.value() == readings.devices());
            double seconds = Bench.secondsSince(start);
            whenDone.run();
            return seconds;
        }
    }

    /** With the settings that a table's consumer has. */
    static double fillHashMap(Bench bench, Readings readings, Runnable whenDone) {
        System.gc();
        long start = System.nanoTime();
        Map<String, Object> config =
                bench.config(Map.of("isolation.level", "read_committed", "max.poll.records", 5_000));
        Map<String, String> rows = new HashMap<>();
        try (var consumer = new KafkaConsumer<>(config, STRINGS, STRINGS)) {
            List<TopicPartition> partitions = IntStream.range(0, Bench.PARTITIONS)
                    .mapToObj(partition -> new TopicPartition(readings.topic(), partition))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            while (rows.size() < readings.devices()) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> rows.put(record.key(), record.value()));
            }
            double seconds = Bench.secondsSince(start);
            whenDone.run();
            return seconds;
        } finally {
            Reference.reachabilityFence(rows);
        }
    }

    /** A table that is live and regrouped is held up while its topic is filled, and timed from when it is let go. */
    private static double follow(Bench bench) throws Exception {
        Readings readings = new Readings(bench.newTopic(), bench.size(), bench.size() / 100);
        Map<String, Long> expected = readings.expectedCounts();
        try (SignalGraph graph = SignalGraph.create()) {
            Observation<Map<String, Long>> counts = graph.observe(table(graph, bench, readings)
                    .rows()
                    .groupBy((device, reading) -> Readings.region(reading))
                    .aggregate(Aggregate.counting())
                    .snapshot()
                    .orElse(Map.of("pending", 0L)));
            Bench.await(() -> counts.value().isEmpty());
            long start = graph.read(() -> {
                readings.send(bench);
                return System.nanoTime();
            });
            Bench.await(() -> counts.value().equals(expected));
            return Bench.secondsSince(start);
        }
    }

    private static TopicTable<String, String> table(SignalGraph graph, Bench bench, Readings readings) {
        return KafkaSignals.table(graph, bench.config(Map.of()), readings.topic(), STRINGS, STRINGS);
    }
}

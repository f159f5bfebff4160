package dev.weir.benchmarks.kafka;

import dev.weir.Aggregate;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.kafka.KafkaSignals;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A topic of seeded readings such as {@code device-17} and {@code region-3,57.21}. One in ten moves its device. */
record Readings(String topic, int records, int devices) {
    private static final int REGIONS = 50;

    /** Each device reports ten times. */
    static Readings repeated(Bench bench) {
        return new Readings("repeated", bench.size(), bench.size() / 10);
    }

    static Readings distinct(Bench bench) {
        return new Readings("distinct", bench.size(), bench.size());
    }

    static String region(String reading) {
        return reading.substring(0, reading.indexOf(','));
    }

    /** The counts in an output topic, added up by what their keys have before a slash, if they have one. */
    static SignalMap<String, Long> countsIn(SignalGraph graph, Bench bench, String output) {
        return KafkaSignals.table(
                        graph, bench.config(Map.of()), output, new StringDeserializer(), new LongDeserializer())
                .rows()
                .filter((key, count) -> count > 0)
                .groupBy((key, count) -> key.split("/", -1)[0])
                .aggregate(Aggregate.summingLong(Long::longValue));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A lost record would fail the check of the result.
    void send(Bench bench) {
        try (var producer = bench.producer()) {
            forEach((device, reading) -> producer.send(new ProducerRecord<>(topic, device, reading)));
        }
    }

    Map<String, Long> expectedCounts() {
        Map<String, String> latest = new HashMap<>();
        forEach(latest::put);
        Map<String, Long> counts = new HashMap<>();
        latest.values().forEach(reading -> counts.merge(region(reading), 1L, Long::sum));
        return counts;
    }

    private void forEach(BiConsumer<String, String> action) {
        Random random = new Random(1);
        int[] regions = random.ints(devices, 0, REGIONS).toArray();
        for (int i = 0; i < records; i++) {
            int device = (int) (i * 7_919L % devices);
            if (random.nextInt(10) == 0) {
                regions[device] = random.nextInt(REGIONS);
            }
            action.accept("device-" + device, "region-" + regions[device] + "," + random.nextInt(10_000) / 100.0);
        }
    }
}

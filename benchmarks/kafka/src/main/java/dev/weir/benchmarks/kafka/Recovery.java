package dev.weir.benchmarks.kafka;

import dev.weir.Observation;
import dev.weir.SignalGraph;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Two instances share a step, and one is killed while records arrive. */
final class Recovery {
    private Recovery() {}

    /** One instance. It prints a line once it has had a record. */
    public static void main(String[] args) {
        Bench bench = Bench.inChild(args);
        AtomicInteger records = new AtomicInteger();
        Counting.STEP.start(bench, Readings.repeated(bench).topic(), args[3], () -> {
            if (records.getAndIncrement() == 0) {
                System.out.println("working");
            }
        });
    }

    /** The seconds from the kill until a table shows, from every partition, a record that was sent after it. */
    static double measure(Bench bench) throws Exception {
        String output = bench.newTopic();
        Process survivor = bench.launch(Recovery.class, output);
        Process victim = bench.launch(Recovery.class, output);
        try (SignalGraph graph = SignalGraph.create();
                Producer<String, String> producer = bench.producer()) {
            Observation<Map<String, Long>> counts = graph.observe(
                    Readings.countsIn(graph, bench, output).snapshot().orElse(Map.of()));
            Bench.await(() -> shows(bench, producer, counts, "early") && isWorking(survivor) && isWorking(victim));
            Bench.await(() -> shows(bench, producer, counts, "before"));

            long killed = System.nanoTime();
            victim.destroyForcibly().waitFor();
            Bench.await(() -> shows(bench, producer, counts, "after"));
            return Bench.secondsSince(killed);
        } finally {
            survivor.destroyForcibly().waitFor();
            victim.destroyForcibly().waitFor();
        }
    }

    /** Puts a device of each partition in the region, and says whether all are counted there yet. */
    @SuppressWarnings("FutureReturnValueIgnored") // They are sent again until they show.
    private static boolean shows(
            Bench bench, Producer<String, String> producer, Observation<Map<String, Long>> counts, String region) {
        for (int partition = 0; partition < Bench.PARTITIONS; partition++) {
            producer.send(new ProducerRecord<>(
                    Readings.repeated(bench).topic(), partition, "probe-" + partition, region + ",0"));
        }
        return counts.value().getOrDefault(region, 0L) == Bench.PARTITIONS;
    }

    private static boolean isWorking(Process instance) {
        try {
            return instance.getInputStream().available() > 0;
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}

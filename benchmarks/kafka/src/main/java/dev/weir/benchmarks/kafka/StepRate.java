package dev.weir.benchmarks.kafka;

import dev.weir.Observation;
import dev.weir.SignalGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.streams.KafkaStreams;

/** Prints the records a second of one way to count: from its first record until the committed output is right. */
final class StepRate {
    private StepRate() {}

    public static void main(String[] args) throws Exception {
        Bench bench = Bench.inChild(args);
        Readings readings = Readings.repeated(bench);
        List<Double> rates = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            rates.add(readings.records() / run(bench, Counting.valueOf(args[3]), readings, () -> {}));
        }
        System.out.println(Bench.mean(rates));
    }

    /** Returns the seconds, and calls {@code whenDone} while the application still runs. */
    static double run(Bench bench, Counting counting, Readings readings, Runnable whenDone) throws Exception {
        Map<String, Long> expected = readings.expectedCounts();
        String output = bench.newTopic();
        AtomicLong first = new AtomicLong();
        Runnable onRecord = () -> {
            if (first.get() == 0) {
                first.set(System.nanoTime());
            }
        };
        try (SignalGraph graph = SignalGraph.create();
                KafkaStreams streams = counting.start(bench, readings.topic(), output, onRecord)) {
            Observation<Map<String, Long>> counts = graph.observe(
                    Readings.countsIn(graph, bench, output).snapshot().orElse(Map.of()));
            Bench.await(() -> counts.value().equals(expected));
            double seconds = Bench.secondsSince(first.get());
            whenDone.run();
            return seconds;
        }
    }
}

package dev.weir.benchmarks.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.broker.LocalBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/** Starts a broker, runs each case against it, and prints the results. */
public final class RunAll {
    private static final Path PAGE = Path.of("docs", "instances.md");

    private RunAll() {}

    /** {@code --publish} also writes the results into the manual. {@code --quick} only shows that the cases run. */
    public static void main(String[] args) throws Exception {
        String option = String.join(" ", args);
        if (!List.of("", "--publish", "--quick").contains(option)) {
            throw new IllegalArgumentException("The one option is --publish or --quick, not '" + option + "'");
        }
        Results results;
        Path folder = Files.createTempDirectory("weir-kafka-benchmarks");
        try (LocalBroker broker = LocalBroker.start(folder.resolve("broker"))) {
            results = measure(new Bench(broker.address(), folder, option.equals("--quick") ? 10_000 : 1_000_000));
        } finally {
            Utils.delete(folder.toFile());
        }
        System.out.println(results.measured() + "\n" + results.estimate());
        if (option.equals("--publish")) {
            publish("measured", results.measured());
            publish("estimate", results.estimate());
        }
    }

    private static Results measure(Bench bench) throws Exception {
        for (Readings readings : List.of(Readings.repeated(bench), Readings.distinct(bench))) {
            bench.create(readings.topic());
            readings.send(bench);
        }
        double[] table = run(bench, TableRate.class, "");
        return new Results(
                bench.size(),
                run(bench, StepRate.class, "STEP")[0],
                run(bench, StepRate.class, "DSL_ON_ROCKSDB")[0],
                run(bench, StepRate.class, "DSL_IN_MEMORY")[0],
                table[0],
                table[1],
                table[2],
                run(bench, Heap.class, "HASH_MAP")[0],
                run(bench, Heap.class, "TABLE")[0],
                run(bench, Heap.class, "STEP_WITH_DEADLINES")[0],
                Recovery.measure(bench));
    }

    private static double[] run(Bench bench, Class<?> main, String argument) throws Exception {
        Process process = bench.launch(main, argument);
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(main.getSimpleName() + " " + argument + " failed");
        }
        System.err.println(main.getSimpleName() + " " + argument + ": " + printed);
        return Arrays.stream(printed.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void publish(String name, String tables) throws IOException {
        String page = Files.readString(PAGE);
        String opening = "<!-- results: " + name + " -->\n";
        int start = page.indexOf(opening);
        int end = page.indexOf("<!-- end results -->", start);
        if (start < 0 || end < 0) {
            throw new IllegalStateException(PAGE + " has no place for the results '" + name + "'");
        }
        Files.writeString(PAGE, page.substring(0, start) + opening + tables + "\n" + page.substring(end));
    }
}

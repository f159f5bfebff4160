package dev.weir.kafka;

import static dev.weir.kafka.Cluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Two processes share a step. One is killed while records pour in, and is started again. */
@Tag("slow")
class KilledInAFloodTest extends StepFixture {
    private static final int PARTITIONS = 4;
    private static final int KEYS = 5_000;

    private final List<Process> processes = new ArrayList<>();
    private final AtomicBoolean flooding = new AtomicBoolean(true);

    KilledInAFloodTest(Cluster kafka) {
        super(kafka);
    }

    /** One instance. It prints a line for each send that it has made, and ends when its parent does. */
    public static void main(String[] args) throws IOException {
        String id = args[1];
        application(
                        args[0],
                        id,
                        Path.of(args[2]),
                        builder -> input(builder, id)
                                .process(REGIONS.derive(StepFixture::counts))
                                .peek((key, count) -> System.out.println("sent " + key))
                                .to(id + "-out", Produced.with(STRINGS, LONGS)),
                        6_000)
                .start();
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(0);
    }

    @AfterEach
    void killAll() throws InterruptedException {
        flooding.set(false);
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    @Timeout(value = 6, unit = TimeUnit.MINUTES)
    void theOutputComesToEqualTheResultWithNothingSentTwice() throws Exception {
        createTopics(PARTITIONS);
        launch("survivor");
        Process victim = launch("victim");
        CompletableFuture<Map<Integer, String>> flood =
                CompletableFuture.supplyAsync(this::flood, work -> new Thread(work).start());
        await().until(() -> sentBy("survivor").size() > 500 && sentBy("victim").size() > 500);

        victim.destroyForcibly().waitFor();
        int before = sentBy("survivor").size();
        await().until(() -> sentBy("survivor").stream()
                        .skip(before + 200L)
                        .map(line -> line.charAt(line.length() - 1))
                        .distinct()
                        .count()
                == PARTITIONS);
        launch("victim");
        await().until(() -> sentBy("victim").size() > 100);
        flooding.set(false);

        awaitOutput(flood.get().entrySet().stream()
                .collect(Collectors.groupingBy(
                        row -> row.getValue() + "/" + row.getKey() % PARTITIONS, Collectors.counting())));
        Map<String, String> last = new HashMap<>();
        for (String record : sent()) {
            String key = record.substring(0, record.indexOf('='));
            assertThat(record).isNotEqualTo(last.getOrDefault(key, key + "=null"));
            last.put(key, record);
        }
    }

    /** Moves keys through regions that come and go, so that a lost removal would leave a stale key. Returns the rows. */
    @SuppressWarnings("FutureReturnValueIgnored") // A lost record would fail the comparison.
    private Map<Integer, String> flood() {
        Random random = new Random(1);
        Map<Integer, String> rows = new HashMap<>();
        try (var producer = kafka.producer(Map.of())) {
            for (int count = 0; flooding.get(); count++) {
                int key = random.nextInt(KEYS);
                String region = random.nextInt(10) == 0 ? null : "r" + (count / 500 + random.nextInt(3));
                producer.send(new ProducerRecord<>(in, key % PARTITIONS, "k" + key, region));
                rows.compute(key, (same, old) -> region);
                if (count % 50 == 0) {
                    producer.flush(); // Holds the flood to what the instances can follow on a small machine.
                }
            }
        }
        return rows;
    }

    private Process launch(String name) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx192m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        KilledInAFloodTest.class.getName(),
                        kafka.address(),
                        id,
                        state.resolve(name + processes.size()).toString())
                .redirectErrorStream(true)
                .redirectOutput(state.resolve(name + ".log").toFile())
                .start();
        processes.add(process);
        return process;
    }

    private List<String> sentBy(String name) throws IOException {
        return Files.readAllLines(state.resolve(name + ".log")).stream()
                .filter(line -> line.matches("sent r\\d+/\\d"))
                .toList();
    }
}

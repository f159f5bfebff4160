package dev.weir.benchmarks.kafka;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * What the processes of one run share.
 *
 * @param size the records of each topic: a million, unless the run is a quick look
 */
record Bench(String servers, Path folder, int size) {
    static final int PARTITIONS = 4;

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    /** In a process that {@link #launch} started, which ends when its parent does. */
    static Bench inChild(String[] args) {
        Thread orphaned = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            } finally {
                Runtime.getRuntime().halt(1);
            }
        });
        orphaned.setDaemon(true);
        orphaned.start();
        return new Bench(args[0], Path.of(args[1]), Integer.parseInt(args[2]));
    }

    /** Each case has a JVM of its own, so that none inherits another's compiled code or garbage. */
    Process launch(Class<?> main, String argument) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms2g",
                        "-Xmx2g",
                        "-XX:+UseG1GC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        servers,
                        folder.toString(),
                        Integer.toString(size),
                        argument)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    Map<String, Object> config(Map<String, ?> more) {
        Map<String, Object> config = new HashMap<>(more);
        config.put("bootstrap.servers", servers);
        return config;
    }

    KafkaProducer<String, String> producer() {
        return new KafkaProducer<>(
                config(Map.of("batch.size", 131_072, "linger.ms", 20)), new StringSerializer(), new StringSerializer());
    }

    String newTopic() throws ExecutionException, InterruptedException {
        return create(UUID.randomUUID().toString());
    }

    String create(String topic) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(config(Map.of()))) {
            admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1)))
                    .all()
                    .get();
            await(() -> admin.listTopics()
                    .names()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .contains(topic));
        }
        return topic;
    }

    static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (secondsSince(start) > PATIENCE.toSeconds()) {
                throw new IllegalStateException("The expected result has not come in " + PATIENCE);
            }
            LockSupport.parkNanos(5_000_000);
        }
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    /** Of all but the first, which warms up. */
    static double mean(List<Double> rounds) {
        return rounds.stream()
                .skip(1)
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }

    static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}

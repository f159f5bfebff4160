package dev.weir.examples.portfolio;

import static dev.weir.examples.App.await;

import dev.weir.examples.Programs;
import io.lettuce.core.RedisClient;
import io.lettuce.core.api.sync.RedisCommands;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The {@code redis-server} on the PATH, on a free loopback port. It keeps its data across restarts. */
final class Redis implements AutoCloseable {
    final int port = freePort();
    private final String program =
            Programs.findOrSkip("weir.requireRedis", "redis-server").getPath();
    private final Path data;
    private final RedisClient client = RedisClient.create(url());
    private Process process;

    Redis(Path data) throws IOException {
        this.data = Files.createDirectories(data);
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    String url() {
        return "redis://127.0.0.1:" + port;
    }

    /** The settings are lines of {@code redis.conf}. */
    void start(String... settings) throws IOException {
        run(List.of("appendonly yes", "repl-diskless-sync-delay 0"), settings, List.of(), "Ready to accept");
    }

    void startAsSentinel(String... settings) throws IOException {
        run(List.of(), settings, List.of("--sentinel"), "+monitor");
    }

    private void run(List<String> defaults, String[] settings, List<String> flags, String ready) throws IOException {
        List<String> lines = new ArrayList<>(List.of("bind 127.0.0.1", "port " + port));
        lines.addAll(defaults);
        lines.addAll(List.of(settings));
        List<String> command = new ArrayList<>(
                List.of(program, Files.write(data.resolve("redis.conf"), lines).toString()));
        command.addAll(flags);
        Path log = data.resolve("redis.log");
        process = new ProcessBuilder(command)
                .directory(data.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().until(() -> !process.isAlive() || Files.readString(log).contains(ready));
        if (!process.isAlive()) {
            throw new IOException("Redis did not start: " + Files.readString(log));
        }
    }

    void stop() {
        if (process != null) {
            process.destroy();
            process.onExit().join();
        }
    }

    <T> T call(Function<RedisCommands<String, String>, T> command) {
        try (var connection = client.connect()) {
            return command.apply(connection.sync());
        }
    }

    @Override
    public void close() {
        client.shutdown();
        stop();
    }
}

package dev.weir.examples.portfolio;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.sync.RedisCommands;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.function.Function;
import redis.embedded.RedisServer;

/** A real Redis server on a free loopback port, which keeps its data across restarts. */
final class Redis implements AutoCloseable {
    final int port;
    private final RedisServer server;
    private final RedisClient client;

    Redis(Path data) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        server = RedisServer.newRedisServer()
                .bind("127.0.0.1")
                .port(port)
                .setting("dir \"" + data.toString().replace('\\', '/') + "\"")
                .setting("appendonly yes")
                .build();
        client = RedisClient.create(url());
    }

    String url() {
        return "redis://127.0.0.1:" + port;
    }

    void start() throws IOException {
        server.start();
    }

    void stop() throws IOException {
        server.stop();
    }

    <T> T call(Function<RedisCommands<String, String>, T> command) {
        try (var connection = client.connect()) {
            return command.apply(connection.sync());
        }
    }

    @Override
    public void close() throws IOException {
        client.shutdown();
        stop();
    }
}

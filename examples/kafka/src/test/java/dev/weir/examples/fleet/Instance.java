package dev.weir.examples.fleet;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The fleet server as a process of its own, set up through its environment as the manual says. */
final class Instance implements AutoCloseable {
    static final int DEVICES = 3_000;

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final ProcessBuilder command;
    private final Path log;
    private final int port;
    private Process process;

    /** With no servers it starts a broker of its own. */
    Instance(Path folder, String servers) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        log = folder.resolve(port + ".log");
        command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FleetApplication.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment()
                .putAll(Map.of(
                        "FLEET_FEED", "kafka",
                        "FLEET_DEVICES", Integer.toString(DEVICES),
                        "SERVER_PORT", Integer.toString(port)));
        command.environment().compute("SPRING_KAFKA_BOOTSTRAP_SERVERS", (name, inherited) -> servers);
        start();
    }

    void start() throws IOException {
        process = command.start();
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    int readiness() throws IOException, InterruptedException {
        return send("GET", "/actuator/health/readiness").statusCode();
    }

    JsonNode fleet() throws IOException, InterruptedException {
        return JsonMapper.shared().readTree(send("GET", "/api/fleet").body());
    }

    HttpResponse<String> send(String method, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .header("Accept", "application/json")
                .timeout(Duration.ofSeconds(60))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    /** Kills it, with no chance to clean up. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}

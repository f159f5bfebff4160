package dev.weir.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** Apache Kafka as a single KRaft node in this JVM, on free ports of 127.0.0.1. */
public final class LocalBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    /** What one small node needs to differ in from a cluster. */
    private static final Map<String, String> SMALL = Map.ofEntries(
            Map.entry("offsets.topic.replication.factor", "1"),
            Map.entry("offsets.topic.num.partitions", "1"),
            Map.entry("transaction.state.log.replication.factor", "1"),
            Map.entry("transaction.state.log.min.isr", "1"),
            Map.entry("transaction.state.log.num.partitions", "1"),
            Map.entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000"),
            Map.entry("group.initial.rebalance.delay.ms", "0"),
            Map.entry("group.min.session.timeout.ms", "1000"),
            Map.entry("log.cleaner.dedupe.buffer.size", "16777216"),
            Map.entry("log.index.size.max.bytes", "1048576"),
            Map.entry("log.retention.check.interval.ms", "10000"),
            Map.entry("num.io.threads", "4"),
            Map.entry("num.network.threads", "2"),
            Map.entry("controlled.shutdown.enable", "false"));

    private final KafkaRaftServer server;
    private final int port;

    private LocalBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts a broker that keeps its data in the folder. */
    public static LocalBroker start(Path folder) {
        return start(folder, Map.of());
    }

    /**
     * Starts a broker with more settings. In a folder that one has used before, it has that one's data and, if that is
     * still free, its port, so that clients find it again.
     */
    public static LocalBroker start(Path folder, Map<String, String> settings) {
        try {
            Path data = Files.createDirectories(folder.resolve("data")).toAbsolutePath();
            Path portFile = folder.resolve("port");
            int port;
            int controllerPort;
            try (ServerSocket clients =
                            reserve(Files.exists(portFile) ? Integer.parseInt(Files.readString(portFile)) : 0);
                    ServerSocket controller = reserve(0)) {
                port = clients.getLocalPort();
                controllerPort = controller.getLocalPort();
            }
            if (!Files.exists(data.resolve("meta.properties"))) {
                format(data);
            }
            Properties config = singleNode(data, port, controllerPort);
            config.putAll(settings);
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
            server.startup();
            Files.writeString(portFile, Integer.toString(port));
            return new LocalBroker(server, port);
        } catch (IOException error) {
            throw new UncheckedIOException("Cannot start a Kafka broker in " + folder, error);
        }
    }

    /** The value for {@code bootstrap.servers}. */
    public String address() {
        return HOST + ":" + port;
    }

    /** Stops the broker, and leaves its folder. */
    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Properties singleNode(Path data, int port, int controllerPort) {
        Properties config = new Properties();
        config.putAll(SMALL);
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("log.dirs", data.toString());
        config.put("listeners", "PLAINTEXT://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + controllerPort);
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", "1@" + HOST + ":" + controllerPort);
        // After a restart the broker cannot register until its last session has run out.
        config.put("broker.heartbeat.interval.ms", "250");
        config.put("broker.session.timeout.ms", "3000");
        return config;
    }

    /** The wanted port, or any free one if that is taken or zero. */
    private static ServerSocket reserve(int wanted) throws IOException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        try {
            return new ServerSocket(wanted, 1, loopback);
        } catch (IOException taken) {
            return new ServerSocket(0, 1, loopback);
        }
    }

    private static void format(Path data) throws IOException {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(data.toString())
                    .setMetadataLogDirectory(data.toString())
                    .setControllerListenerName("CONTROLLER")
                    .run();
        } catch (Exception error) {
            throw new IOException("Cannot format " + data, error);
        }
    }
}

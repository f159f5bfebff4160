package dev.weir.examples.fleet;

import dev.weir.broker.LocalBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Kafka cluster and the fleet's topics in it. Where none is named, it is a broker in this JVM. */
@NullMarked
final class Cluster implements AutoCloseable {
    static final String READINGS = "fleet-readings";
    static final String PARTS = "fleet-parts";
    static final String SWITCHES = "fleet-switches";
    static final int PARTITIONS = 6;
    /** The newest segment is never compacted, and a start reads all of it. Kafka's default is a gigabyte. */
    static final String SEGMENT_BYTES = "2097152";

    private static final Logger log = LoggerFactory.getLogger(Cluster.class);

    /** Where this instance keeps its files. */
    final Path folder;

    private final @Nullable LocalBroker ownBroker;
    private final String servers;

    Cluster(String servers, Path folder) {
        this.folder = folder;
        this.ownBroker = servers.isBlank() ? LocalBroker.start(folder.resolve("broker")) : null;
        this.servers = ownBroker == null ? servers : ownBroker.address();
    }

    /** Null unless the broker is this instance's own. */
    @Nullable
    String ownAddress() {
        return ownBroker == null ? null : servers;
    }

    Map<String, Object> config(Map<String, ?> more) {
        Map<String, Object> config = new HashMap<>(more);
        config.put("bootstrap.servers", servers);
        return config;
    }

    /** Creates the topics that are missing. Returns false if the cluster has not answered in a few seconds. */
    boolean createTopics() throws InterruptedException {
        Map<String, String> compacted = Map.of("cleanup.policy", "compact", "segment.bytes", SEGMENT_BYTES);
        List<NewTopic> topics = List.of(
                topic(READINGS, PARTITIONS, Map.of("retention.ms", "60000", "segment.bytes", SEGMENT_BYTES)),
                topic(PARTS, PARTITIONS, compacted),
                topic(SWITCHES, 1, compacted));
        Admin admin = Admin.create(config(Map.of("request.timeout.ms", 5_000, "default.api.timeout.ms", 5_000)));
        try {
            // Asking again until all are listed also covers an instance that creates them at the same time.
            while (true) {
                Set<String> present = admin.listTopics().names().get();
                List<NewTopic> missing = topics.stream()
                        .filter(topic -> !present.contains(topic.name()))
                        .toList();
                if (missing.isEmpty()) {
                    return true;
                }
                create(admin, missing);
            }
        } catch (ExecutionException error) {
            if (!(error.getCause() instanceof RetriableException)) {
                throw new IllegalStateException("Cannot create the fleet's topics on " + servers, error.getCause());
            }
            log.warn("Waiting for Kafka at {}", servers);
            return false;
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    @Override
    public void close() {
        if (ownBroker != null) {
            ownBroker.close();
        }
    }

    private static void create(Admin admin, List<NewTopic> topics) throws InterruptedException, ExecutionException {
        try {
            admin.createTopics(topics).all().get();
        } catch (ExecutionException error) {
            if (!(error.getCause() instanceof TopicExistsException)) {
                throw error;
            }
        }
    }

    private static NewTopic topic(String name, int partitions, Map<String, String> settings) {
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(settings);
    }
}

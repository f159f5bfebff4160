package dev.weir.examples.fleet;

import dev.weir.SignalGraph;
import dev.weir.kafka.KafkaSignals;
import dev.weir.reactor.ReactorSignals;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.NullMarked;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The fleet on several instances. {@link Pipeline} derives the parts, and each instance reads them all as a table. */
@NullMarked
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "fleet.feed", havingValue = "kafka")
class KafkaFeed {
    /** The folder goes by the port, so that an instance that is started again finds its broker's data. */
    @Bean
    Cluster cluster(@Value("${spring.kafka.bootstrap-servers:}") String servers, @Value("${server.port:8080}") int port)
            throws InterruptedException {
        String instance = port == 0 ? "process-" + ProcessHandle.current().pid() : "port-" + port;
        Cluster cluster = new Cluster(servers, Path.of("target", "fleet", instance));
        cluster.createTopics(); // Before the tables, which would report them missing.
        if (cluster.ownAddress() != null) {
            System.out.println("This instance runs the Kafka broker. To join a second one to it:\n"
                    + "  FLEET_FEED=kafka SPRING_KAFKA_BOOTSTRAP_SERVERS=" + cluster.ownAddress() + " SERVER_PORT="
                    + (port == 0 ? 0 : port + 1) + " mvn -q -Pdemo -Dexample=fleet.FleetApplication");
        }
        return cluster;
    }

    @Bean
    Census census(SignalGraph graph, Cluster cluster) {
        Map<String, Object> config = cluster.config(Map.of());
        return Part.census(
                KafkaSignals.table(graph, config, Cluster.PARTS, new StringDeserializer(), Json.PARTS.deserializer())
                        .rows());
    }

    @Bean
    TopicSwitches switches(SignalGraph graph, Cluster cluster) {
        return new TopicSwitches(graph, cluster);
    }

    @Bean
    Pipeline pipeline(Cluster cluster, Simulator simulator) {
        return new Pipeline(cluster, simulator);
    }

    /** Spring Boot calls an instance ready once its runners have returned. */
    @Bean
    ApplicationRunner catchUp(SignalGraph graph, Cluster cluster, Census census, Switches switches, Pipeline pipeline) {
        return arguments -> {
            while (!cluster.createTopics()) {
                if (graph.isClosed()) {
                    return;
                }
            }
            // Each signal is pending until its table has caught up.
            ReactorSignals.toFlux(census.total()).blockFirst();
            ReactorSignals.toFlux(switches.silenced().size()).blockFirst();
            if (!graph.isClosed()) {
                pipeline.start();
            }
        };
    }
}

package consumer;

import dev.weir.SignalGraph;
import dev.weir.kafka.KafkaSignals;
import dev.weir.kafka.TopicTable;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A table without kafka-streams. Nobody answers it, so it must stay pending and say why. */
public final class Main {

    public static void main(String[] args) throws Exception {
        CompletableFuture<Throwable> trouble = new CompletableFuture<>();
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                SignalGraph graph = SignalGraph.builder().errorHandler(trouble::complete).build()) {
            Map<String, Object> config = Map.of("bootstrap.servers", "127.0.0.1:" + silent.getLocalPort());
            TopicTable<String, String> table =
                    KafkaSignals.table(graph, config, "prices", new StringDeserializer(), new StringDeserializer());
            if (!(trouble.get(1, TimeUnit.MINUTES).getCause() instanceof TimeoutException)) {
                throw new IllegalStateException(trouble.get());
            }
            System.out.println("total " + table.rows().size().orElse(22).get());
        }
    }
}

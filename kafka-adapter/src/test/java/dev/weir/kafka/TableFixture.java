package dev.weir.kafka;

import static dev.weir.kafka.Cluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Outcome;
import dev.weir.SignalGraph;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;

/** A graph with one table, which records every state of the rows, and whose reading can be held up. */
@ExtendWith(Cluster.Shared.class)
abstract class TableFixture {
    /** The reading thread stops at this text until {@link #resume} is completed. */
    static final String PAUSE = "pause";
    /** This text cannot be read. */
    static final String GARBLED = "garbled";

    final List<Throwable> errors = new CopyOnWriteArrayList<>();
    final List<Map<String, String>> states = new CopyOnWriteArrayList<>();
    final SignalGraph graph = SignalGraph.builder().errorHandler(errors::add).build();
    final CompletableFuture<Thread> paused = new CompletableFuture<>();
    final CompletableFuture<Void> resume = new CompletableFuture<>();

    TopicTable<String, String> table;

    @AfterEach
    void closeGraph() {
        resume.complete(null);
        graph.close();
    }

    void open(Map<String, Object> config, String topic) {
        Deserializer<String> reader = (name, bytes) -> {
            String text = Cluster.text(bytes);
            if (text.equals(GARBLED)) {
                throw new SerializationException("not a text");
            }
            if (text.equals(PAUSE)) {
                paused.complete(Thread.currentThread());
                resume.join();
            }
            return text;
        };
        table = KafkaSignals.table(graph, config, topic, reader, reader);
        graph.effect(() -> states.add(table.rows().snapshot().get()));
    }

    void awaitRows(Map<String, String> expected) {
        await().untilAsserted(() -> assertThat(states).last().isEqualTo(expected));
    }

    void awaitLag(long expected) {
        await().untilAsserted(() -> assertThat(table.lag().outcome().get()).isEqualTo(new Outcome.Ready<>(expected)));
    }

    void awaitTrouble() {
        await().until(() -> table.lag().outcome().get() instanceof Outcome.Failed);
    }

    static Map<String, String> rows(String prefix, int count) {
        return IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> prefix + i, i -> "v" + i));
    }
}

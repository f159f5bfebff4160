package dev.weir.examples.fleet;

import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.kafka.KafkaSignals;
import dev.weir.kafka.TopicTable;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.BooleanDeserializer;
import org.apache.kafka.common.serialization.BooleanSerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.NullMarked;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The buttons as a compacted topic, so that one pressed on any instance holds on all. */
@NullMarked
final class TopicSwitches implements Switches, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final TopicTable<String, Boolean> table;
    private final Producer<String, Boolean> producer;

    TopicSwitches(SignalGraph graph, Cluster cluster) {
        Map<String, Object> config = cluster.config(Map.of());
        table = KafkaSignals.table(
                graph, config, Cluster.SWITCHES, new StringDeserializer(), new BooleanDeserializer());
        producer = new KafkaProducer<>(config, new StringSerializer(), new BooleanSerializer());
    }

    @Override
    public SignalMap<String, Boolean> silenced() {
        return table.rows();
    }

    @Override
    public Mono<Void> set(String region, boolean silent) {
        ProducerRecord<String, Boolean> record = new ProducerRecord<>(Cluster.SWITCHES, region, silent ? true : null);
        return Mono.fromCallable(() -> producer.send(record).get())
                .subscribeOn(Schedulers.boundedElastic())
                .flatMap(written -> Mono.fromCompletionStage(table.reached(written)))
                .timeout(PATIENCE)
                .onErrorMap(error -> new ResponseStatusException(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "Kafka has not confirmed the switch. It may still be set.",
                        error));
    }

    @Override
    public void close() {
        table.close();
        producer.close(Duration.ZERO);
    }
}

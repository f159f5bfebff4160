package dev.weir.kafka;

import static dev.weir.kafka.Cluster.await;
import static dev.weir.kafka.Cluster.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Outcome;
import dev.weir.Update;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to its topic, a table ends as one that starts afresh, and never shows a mixture on the way. */
class TableRecoveryTest extends TableFixture {
    /** A paused consumer has a fetch under way. This limits it to the next batch. */
    private static final Map<String, Object> BATCH_BY_BATCH = Map.of("max.partition.fetch.bytes", 1);

    private final Cluster kafka;

    TableRecoveryTest(Cluster kafka) {
        this.kafka = kafka;
    }

    @Test
    void rowsStandWhileTheBrokerIsAwayAndEachOutageIsReportedOnce() throws Exception {
        try (Cluster own = new Cluster()) {
            String topic = own.topic(1);
            own.send(topic, 0, "a", "1");
            open(own.config(), topic);
            awaitRows(Map.of("a", "1"));

            own.stop();
            awaitTrouble();
            assertThat(table.rows().snapshot().get()).isEqualTo(Map.of("a", "1"));

            own.start();
            own.send(topic, 0, "b", "1");
            awaitRows(Map.of("a", "1", "b", "1"));
            awaitLag(0);
            assertThat(states).hasSize(2);
            assertThat(errors).singleElement().asString().contains(topic, "does not answer");

            own.delete(topic);
            await().until(() -> errors.size() == 2);
            table.close();
        }
    }

    @Test
    void aMissingTopicIsReportedOnceAndWaitedForButNeverCreated() throws Exception {
        String topic = Cluster.newName();
        open(kafka.config(Map.of("allow.auto.create.topics", true)), topic);
        awaitTrouble();
        assertThat(table.rows().size().outcome().get()).isInstanceOf(Outcome.Pending.class);

        kafka.create(topic, 1, Map.of());
        kafka.send(topic, 0, "a", "1");
        awaitRows(Map.of("a", "1"));
        awaitLag(0);
        assertThat(errors).singleElement().asString().contains(topic, "does not exist");

        kafka.delete(topic);
        awaitTrouble();
        await().during(Duration.ofSeconds(3))
                .until(() -> errors.size() == 2
                        && !get(kafka.admin.listTopics().names()).contains(topic));
        assertThat(states).containsExactly(Map.of("a", "1"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 20})
    void aTopicMadeAnewReplacesTheRowsInOneTurn(int newRows) throws Exception {
        String topic = kafka.topic(1);
        kafka.sendAll(topic, rows("old", 3));
        open(kafka.config(), topic);
        awaitRows(rows("old", 3));
        RecordMetadata far = new RecordMetadata(new TopicPartition(topic, 0), 99, 0, 0, 0, 0);
        CompletableFuture<Void> lost = table.reached(far).toCompletableFuture();
        // A subscriber holds up the reading thread, so that the table misses the moment with no topic.
        graph.observe(table.rows().at("old0")).onUpdate(update -> {
            if (update instanceof Update.Changed && paused.complete(Thread.currentThread())) {
                resume.join();
            }
        });
        kafka.send(topic, 0, "old0", null);
        paused.get();

        kafka.delete(topic);
        kafka.create(topic, 1, Map.of());
        CompletableFuture<Map<String, String>> seen = table.reached(kafka.sendAll(topic, rows("new", newRows)))
                .thenApply(reached -> table.rows().snapshot().get())
                .toCompletableFuture();
        resume.complete(null);

        assertThat(seen.get()).isEqualTo(rows("new", newRows));
        assertThat(states).containsExactly(rows("old", 3), Map.of("old1", "v1", "old2", "v2"), rows("new", newRows));
        assertThatThrownBy(lost::get).hasMessageContainingAll(topic, "replaced");
    }

    @Test
    void anErrorInTheMiddleOfAPollIsOneOutageAndLosesNoRecord() throws Exception {
        String topic = kafka.topic(1);
        kafka.sendAll(topic, rows("k", 10));
        AtomicInteger calls = new AtomicInteger();
        Deserializer<String> values = (name, bytes) -> {
            if (calls.incrementAndGet() == 5 || calls.get() == 10) {
                throw new NoClassDefFoundError("a codec");
            }
            return Cluster.text(bytes);
        };

        table = KafkaSignals.table(graph, kafka.config(), topic, new StringDeserializer(), values);

        awaitLag(0);
        assertThat(table.rows().snapshot().get()).isEqualTo(rows("k", 10));
        assertThat(errors).singleElement().asString().contains(topic, "a codec");
    }

    @Test
    void aSubscriberThatLeavesTheReadingThreadInterruptedDoesNotStopTheTable() throws Exception {
        String topic = kafka.topic(1);
        open(kafka.config(), topic);
        awaitRows(Map.of());
        graph.observe(table.rows().at("a")).onUpdate(update -> {
            if (update instanceof Update.Changed) {
                Thread.currentThread().interrupt();
                paused.complete(Thread.currentThread());
            }
        });
        kafka.send(topic, 0, "a", "1");
        paused.get();

        kafka.send(topic, 0, "b", "2");

        awaitRows(Map.of("a", "1", "b", "2"));
        assertThat(errors).isEmpty();
    }

    @Test
    void aTableWhosePlaceIsGoneReadsAgain() throws Exception {
        String topic = kafka.topic(1);
        kafka.send(topic, 0, "a", "1");
        open(kafka.config(Map.of("max.partition.fetch.bytes", 1, "auto.offset.reset", "earliest")), topic);
        awaitRows(Map.of("a", "1"));
        pause(topic);

        kafka.send(topic, 0, "a", null);
        deleteBefore(kafka.send(topic, 0, "b", "1"));
        resume.complete(null);

        awaitRows(Map.of("b", "1"));
        assertThat(states).noneMatch(rows -> rows.containsKey("a") && rows.containsKey("b"));
    }

    @Test
    void rowsThatWereDeletedFromTheLogBehindItLeaveToo() throws Exception {
        String topic = kafka.topic(1);
        kafka.send(topic, 0, "a", "1");
        RecordMetadata second = kafka.send(topic, 0, "b", "1");
        open(kafka.config(), topic);
        awaitRows(Map.of("a", "1", "b", "1"));

        deleteBefore(second);

        awaitRows(Map.of("b", "1"));
        assertThat(states).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRemovalThatWasCompactedAwayWhileItWasBehindIsNotMissed(boolean inItsFirstReplay) throws Exception {
        String topic = kafka.create(
                Cluster.newName(),
                1,
                Map.of(
                        "cleanup.policy", "compact",
                        "delete.retention.ms", "500",
                        "segment.ms", "50",
                        "min.cleanable.dirty.ratio", "0"));
        kafka.send(topic, 0, "doomed", "1");
        if (inItsFirstReplay) {
            kafka.send(topic, 0, "filler", "1");
            kafka.send(topic, 0, "marker", PAUSE);
            kafka.send(topic, 0, "filler2", "1");
            kafka.send(topic, 0, "filler", "1");
        }
        open(kafka.config(BATCH_BY_BATCH), topic);
        if (inItsFirstReplay) {
            paused.get();
        } else {
            awaitRows(Map.of("doomed", "1"));
            pause(topic);
        }

        kafka.send(topic, 0, "doomed", null);
        await().pollInterval(Duration.ofMillis(200)).until(() -> {
            kafka.send(topic, 0, "filler", "1"); // Only a segment that has been closed is compacted.
            return kafka.read(topic).stream()
                    .noneMatch(record -> Cluster.text(record.key()).equals("doomed"));
        });
        RecordMetadata last = kafka.send(topic, 0, "last", "1");
        resume.complete(null);

        table.reached(last).toCompletableFuture().get();
        assertThat(table.rows().snapshot().get()).containsKeys("marker", "last").doesNotContainKey("doomed");
        assertThat(errors).isEmpty();
    }

    private void pause(String topic) throws Exception {
        kafka.send(topic, 0, "marker", PAUSE);
        paused.get();
        kafka.send(topic, 0, "filler2", "1");
    }

    private void deleteBefore(RecordMetadata record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        get(kafka.admin
                .deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(record.offset())))
                .all());
    }
}

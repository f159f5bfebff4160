package dev.weir.kafka;

import static dev.weir.kafka.Cluster.await;
import static dev.weir.kafka.Cluster.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Outcome;
import dev.weir.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopicTableTest extends TableFixture {
    private final Cluster kafka;

    TopicTableTest(Cluster kafka) {
        this.kafka = kafka;
    }

    @Test
    void rowsAreTheLatestValuesOfEveryPartitionOldOrNew() throws Exception {
        String topic = kafka.topic(2);
        kafka.send(topic, 0, "a", "1");
        kafka.send(topic, 0, "a", "2");
        kafka.send(topic, 1, "b", "1");
        kafka.send(topic, 1, "c", "1");
        kafka.send(topic, 1, "c", null);
        open(kafka.config(), topic);
        awaitRows(Map.of("a", "2", "b", "1"));

        get(kafka.admin
                .createPartitions(Map.of(topic, NewPartitions.increaseTo(3)))
                .all());
        kafka.send(topic, 2, "d", "1");
        kafka.send(topic, 1, "b", null);

        awaitRows(Map.of("a", "2", "d", "1"));
        awaitLag(0);
        assertThat(errors).isEmpty();
    }

    @Test
    void rowsArePendingUntilTheReplayIsWhole() throws Exception {
        String topic = kafka.topic(1);
        Map<String, String> all = new HashMap<>(rows("k", 30));
        kafka.sendAll(topic, all);
        kafka.send(topic, 0, "last", PAUSE);
        all.put("last", PAUSE);

        open(kafka.config(Map.of("max.poll.records", 10)), topic);
        paused.get();
        assertThat(table.rows().at("k0").outcome().get()).isInstanceOf(Outcome.Pending.class);
        assertThat(table.lag().get()).isEqualTo(1);

        resume.complete(null);
        awaitLag(0);
        assertThat(states).containsExactly(all);
    }

    @Test
    void whatOnePollBringsIsOneTurn() throws Exception {
        String topic = kafka.topic(1);
        open(kafka.config(), topic);
        awaitRows(Map.of());

        kafka.sendAll(topic, rows("k", 200));

        awaitRows(rows("k", 200));
        assertThat(states).hasSize(2);
    }

    @Test
    void onlyWhatIsCommittedIsReadAndNoTransactionKeepsItPending() throws Exception {
        String topic = kafka.topic(2);
        try (var producer = kafka.producer(Map.of("transactional.id", topic))) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, 0, "a", "committed")).get();
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, 0, "a", "aborted")).get();
            RecordMetadata aborted = producer.send(new ProducerRecord<>(topic, 0, "b", "aborted"))
                    .get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, 1, "c", "open")).get();

            open(kafka.config(Map.of("isolation.level", "read_uncommitted")), topic);
            table.reached(aborted).toCompletableFuture().get();
            awaitLag(0);
            assertThat(states).containsExactly(Map.of("a", "committed"));

            producer.commitTransaction();
        }
        awaitRows(Map.of("a", "committed", "c", "open"));
        assertThat(states).hasSize(2);
    }

    @Test
    void itJoinsNoGroupAndCommitsNothingWhateverTheSettings() throws Exception {
        String topic = kafka.topic(1);
        kafka.send(topic, 0, "a", "1");
        Map<String, Object> grouped = Map.of(
                "group.id",
                topic,
                "enable.auto.commit",
                true,
                "auto.commit.interval.ms",
                1,
                "auto.offset.reset",
                "latest");
        open(kafka.config(grouped), topic);
        awaitRows(Map.of("a", "1"));
        resume.complete(null);
        kafka.send(topic, 0, "b", PAUSE);
        Thread reader = paused.get();

        table.close();
        reader.join();

        assertThat(get(kafka.admin.listConsumerGroupOffsets(topic).partitionsToOffsetAndMetadata()))
                .isEmpty();
    }

    @Test
    void unreadableRecordsAreReportedAndLeaveWhatAFreshTableWouldHave() throws Exception {
        String topic = kafka.topic(2);
        kafka.send(topic, 1, "a", "1");
        kafka.send(topic, 1, "b", "1");
        open(kafka.config(), topic);
        awaitRows(Map.of("a", "1", "b", "1"));

        kafka.send(topic, 1, null, "2");
        kafka.send(topic, 1, "a", GARBLED);
        table.reached(kafka.send(topic, 1, GARBLED, "2")).toCompletableFuture().get();

        assertThat(table.rows().snapshot().get()).isEqualTo(Map.of("b", "1"));
        assertThat(errors)
                .satisfiesExactly(
                        error -> assertThat(error).hasMessageContainingAll(topic, "partition 1", "offset 2", "no key"),
                        error -> assertThat(error)
                                .hasMessageContainingAll("partition 1", "offset 3", "unreadable value")
                                .hasRootCauseMessage("not a text"),
                        error -> assertThat(error).hasMessageContainingAll("offset 4", "unreadable key"));
        awaitLag(0);
    }

    @Test
    void aRequestReadsItsOwnWrite() throws Exception {
        String topic = kafka.topic(3);
        open(kafka.config(), topic);
        for (int i = 0; i < 30; i++) {
            String key = "k" + i % 3;
            RecordMetadata written = kafka.send(topic, i % 3, key, "v" + i);
            CompletableFuture<Optional<String>> seen = table.reached(written)
                    .thenApply(reached -> table.rows().at(key).get())
                    .toCompletableFuture();

            assertThat(seen.get()).contains("v" + i);
            assertThat(table.reached(written)).isCompleted();
        }
    }

    @Test
    void reachedWaitsForTheRowsAndCompletesForARecordThatWasReplaced() throws Exception {
        String topic = kafka.topic(1);
        RecordMetadata replaced = kafka.send(topic, 0, "a", "1");
        kafka.send(topic, 0, "a", PAUSE);
        open(kafka.config(Map.of("max.poll.records", 1)), topic);
        paused.get();

        CompletableFuture<Void> reached = table.reached(replaced).toCompletableFuture();
        assertThat(reached).isNotDone();
        resume.complete(null);

        reached.get();
        assertThat(states).containsExactly(Map.of("a", PAUSE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "table in a turn", "owner", "graph"})
    void closingWaitsForNoThreadAndFailsThoseWhoWait(String what) throws Exception {
        String topic = kafka.topic(1);
        Scope owner = graph.scope(() -> open(kafka.config(), topic));
        awaitRows(Map.of());
        RecordMetadata written = kafka.send(topic, 0, "a", PAUSE);
        Thread reader = paused.get();
        CompletableFuture<Void> reached = table.reached(written).toCompletableFuture();

        switch (what) {
            case "table" -> table.close();
            case "table in a turn" -> graph.batch(table::close);
            case "owner" -> owner.close();
            default -> graph.close();
        }

        assertThatThrownBy(reached::get).hasMessageContainingAll(topic, "closed");
        assertThat(table.reached(written)).isCompletedExceptionally();
        resume.complete(null);
        reader.join();
        assertThat(table.rows().snapshot().get()).isEmpty();
        assertThat(errors).isEmpty();
    }

    @Test
    void openingAndClosingDoNotWaitForABusyGraph() throws Exception {
        String topic = kafka.topic(1);
        kafka.send(topic, 0, "a", "1");
        StringDeserializer strings = new StringDeserializer();

        TopicTable<String, String> opened = graph.read(() -> CompletableFuture.supplyAsync(
                        () -> {
                            KafkaSignals.table(graph, kafka.config(), topic, strings, strings)
                                    .close();
                            return KafkaSignals.table(graph, kafka.config(), topic, strings, strings);
                        },
                        work -> new Thread(work).start())
                .join());

        await().until(() -> opened.rows().at("a").orElse(Optional.empty()).get().isPresent());
    }

    @Test
    void badArgumentsAreRefusedByName() {
        StringDeserializer strings = new StringDeserializer();
        String topic = kafka.topic(1);
        assertThatThrownBy(() -> KafkaSignals.table(graph, Map.of(), topic, strings, strings))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("bootstrap.servers");
        assertThatThrownBy(() -> open(kafka.config(Map.of("max.poll.records", "many")), topic))
                .hasMessageContaining("max.poll.records");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open(kafka.config(), "two words"))
                .withMessageContaining("'two words'");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> KafkaSignals.table(graph, kafka.config(), topic, new ByteArrayDeserializer(), strings))
                .withMessageContaining("BytesDeserializer");

        open(kafka.config(), topic);
        for (var bad : List.of(Map.entry("other", 0L), Map.entry(topic, -1L))) {
            var written = new RecordMetadata(new TopicPartition(bad.getKey(), 0), bad.getValue(), 0, 0, 0, 0);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> table.reached(written))
                    .withMessageContaining(bad.getValue() < 0 ? "acks" : "'other'");
        }
        graph.close();
        assertThatIllegalStateException().isThrownBy(() -> open(kafka.config(), topic));
    }
}

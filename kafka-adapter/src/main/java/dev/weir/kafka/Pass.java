package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * One reading of a topic from its start, with a consumer of its own: a replay up to the ends of its first survey, and then
 * whatever follows. It knows how far it is, and whether it may have missed anything.
 */
final class Pass implements AutoCloseable {
    private final Consumer<ByteBuffer, ByteBuffer> consumer;
    private final Map<TopicPartition, Place> places = new HashMap<>();
    private final Map<TopicPartition, Long> starts = new HashMap<>();
    private final Map<TopicPartition, Long> replayEnds;

    private Survey latest;
    /** The oldest survey whose ends have not been reached, or the latest. */
    private Survey chased;
    /** All that was in the topic at this time has been read, or else nothing had been read before it. */
    private long caughtUpAt;

    Pass(Consumer<ByteBuffer, ByteBuffer> consumer, Survey first) {
        this.consumer = consumer;
        this.replayEnds = new HashMap<>(first.ends());
        this.latest = first;
        this.chased = first;
        this.caughtUpAt = first.askedAt();
    }

    Uuid topicId() {
        return latest.id();
    }

    /** Takes in a survey of the same topic, and starts on the partitions that are new. */
    void follow(Survey survey) {
        latest = survey;
        // A log that has been truncated may never grow to its old end.
        replayEnds.replaceAll((partition, end) -> Math.min(end, survey.ends().getOrDefault(partition, end)));
        survey.starts().forEach(starts::putIfAbsent);
        if (places.size() < starts.size()) {
            consumer.assign(starts.keySet());
            starts.forEach((partition, start) -> {
                if (places.putIfAbsent(partition, new Place(start, Long.MIN_VALUE)) == null) {
                    consumer.seek(partition, start);
                }
            });
        }
        noteProgress();
    }

    /**
     * Polls once, and passes on each record's change.
     *
     * @return whether it stepped over offsets so late that compaction may have dropped a tombstone there
     */
    <K, V> boolean read(Duration timeout, RowDecoder<K, V> decoder, RowDecoder.Change<K, V> change) {
        ConsumerRecords<ByteBuffer, ByteBuffer> polled = consumer.poll(timeout);
        boolean late = System.currentTimeMillis() - caughtUpAt > latest.deleteRetentionMs();
        boolean gap = false;
        for (Map.Entry<TopicPartition, Place> entry : places.entrySet()) {
            Place before = entry.getValue();
            long next = before.next();
            long newest = before.newestTimestamp();
            List<ConsumerRecord<ByteBuffer, ByteBuffer>> records = polled.records(entry.getKey());
            for (ConsumerRecord<ByteBuffer, ByteBuffer> record : records) {
                decoder.decode(record, change);
                next = record.offset() + 1;
                newest = Math.max(newest, record.timestamp());
            }
            next = position(entry.getKey(), next);
            gap |= next - before.next() > records.size();
            entry.setValue(new Place(next, newest));
        }
        noteProgress();
        return late && gap;
    }

    boolean hasReplayed() {
        return hasReached(replayEnds);
    }

    /** Whether the topic has dropped records from its start since this pass read them. */
    boolean wasTrimmed() {
        return latest.starts().entrySet().stream()
                .anyMatch(start -> start.getValue() > starts.getOrDefault(start.getKey(), Long.MAX_VALUE));
    }

    Map<TopicPartition, Place> places() {
        return Map.copyOf(places);
    }

    long lag() {
        long lag = 0;
        for (Map.Entry<TopicPartition, Place> entry : places.entrySet()) {
            long surveyed = latest.ends().getOrDefault(entry.getKey(), 0L)
                    - entry.getValue().next();
            lag += Math.max(
                    0, Math.max(surveyed, consumer.currentLag(entry.getKey()).orElse(0)));
        }
        return lag;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is not in kafka-clients 3.9, which Spring Boot 3.5 brings.
    public void close() {
        consumer.close(Duration.ZERO);
    }

    /** Unlike the last record's offset, this is also past transaction markers and aborted records. */
    private long position(TopicPartition partition, long known) {
        try {
            return consumer.position(partition, Duration.ZERO);
        } catch (TimeoutException whileTheLeaderChanges) {
            return known;
        }
    }

    private void noteProgress() {
        if (hasReached(latest.ends())) {
            chased = latest;
        }
        if (hasReached(chased.ends())) {
            caughtUpAt = chased.askedAt();
            chased = latest;
        }
    }

    private boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .allMatch(end -> requireNonNull(places.get(end.getKey())).next() >= end.getValue());
    }
}

package dev.weir.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Those who wait for a table to reach their record. Any thread may call, and stages are completed outside the lock.
 *
 * <p>An offset alone does not say which topic of that name a record went to, and the table may not know yet that there is
 * a new one. So a record has been reached only if the table has also read one as recent, or has confirmed the topic's id
 * since the waiter came.
 */
final class Waiters {
    private record Waiter(
            long number, TopicPartition partition, RecordMetadata written, CompletableFuture<Void> stage) {}

    private final List<Waiter> waiting = new ArrayList<>();
    private Map<TopicPartition, Place> shown = Map.of();
    private long arrived;
    /** This many had arrived when the topic's id was last confirmed. */
    private long confirmed;

    private @Nullable RuntimeException closed;

    synchronized CompletionStage<Void> add(RecordMetadata written) {
        if (closed != null) {
            return CompletableFuture.failedFuture(closed);
        }
        TopicPartition partition = new TopicPartition(written.topic(), written.partition());
        Waiter waiter = new Waiter(arrived++, partition, written, new CompletableFuture<>());
        if (isReached(waiter)) {
            return CompletableFuture.completedFuture(null);
        }
        waiting.add(waiter);
        return waiter.stage();
    }

    /** How many have ever come. Take it before asking for the topic's id, and pass it to {@link #advance}. */
    synchronized long arrived() {
        return arrived;
    }

    /** Whether someone waits only for the topic's id to be confirmed. It also forgets those who have given up. */
    synchronized boolean wantConfirmation() {
        waiting.removeIf(waiter -> waiter.stage().isDone());
        return waiting.stream().anyMatch(this::isPassed);
    }

    /** The rows now show these places, of a topic whose id was confirmed after so many waiters had arrived. */
    void advance(Map<TopicPartition, Place> places, long arrivedBefore) {
        synchronized (this) {
            shown = places;
            confirmed = arrivedBefore;
        }
        take(this::isReached).forEach(waiter -> waiter.stage().complete(null));
    }

    /** The places that the rows show may mean nothing any more. */
    synchronized void forgetPlaces() {
        shown = Map.of();
    }

    /** Fails those who are known to wait for a record of the topic as it was last confirmed. */
    void failConfirmed(RuntimeException error) {
        take(waiter -> waiter.number() < confirmed)
                .forEach(waiter -> waiter.stage().completeExceptionally(error));
    }

    void close(RuntimeException error) {
        synchronized (this) {
            closed = error;
        }
        take(waiter -> true).forEach(waiter -> waiter.stage().completeExceptionally(error));
    }

    private synchronized List<Waiter> take(Predicate<Waiter> which) {
        List<Waiter> taken = waiting.stream().filter(which).toList();
        waiting.removeIf(which);
        return taken;
    }

    private boolean isPassed(Waiter waiter) {
        Place place = shown.get(waiter.partition());
        return place != null && place.next() > waiter.written().offset();
    }

    private boolean isReached(Waiter waiter) {
        Place place = shown.get(waiter.partition());
        return place != null
                && isPassed(waiter)
                && (waiter.number() < confirmed || waiter.written().timestamp() <= place.newestTimestamp());
    }
}

package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Feed;
import dev.weir.streams.StreamSignals;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;

/** The graph's side of a table: its signals, its owner, and the turns in which its reader writes. */
final class SignalTable<K, V> implements TopicTable<K, V> {
    private final SignalGraph graph;
    private final String topic;
    private final WritableSignalMap<K, V> rows;
    private final WritableSignal<Long> lag;
    private final Signal<Long> readonlyLag;
    private final Waiters waiters = new Waiters();

    private volatile @Nullable Feed life;
    private volatile boolean closed;

    SignalTable(SignalGraph graph, String topic) {
        this.graph = graph;
        this.topic = topic;
        this.rows = graph.<K, V>pendingSignalMap().named(topic);
        this.lag = graph.<Long>pendingSignal().named(topic + " lag");
        this.readonlyLag = lag.asReadonly();
    }

    /** A feed that gets no items gives the table an owner. Unlike a cleanup, it is made and closed without waiting. */
    void start(Runnable reader) {
        Publisher<Object> reading = subscriber -> {
            subscriber.onSubscribe(new Subscription() {
                @Override
                public void request(long items) {}

                @Override
                public void cancel() {
                    closed = true;
                }
            });
            Thread thread = new Thread(reader, "weir-kafka-" + topic);
            thread.setDaemon(true);
            thread.start();
        };
        Feed feed = StreamSignals.feed(graph, reading, item -> {});
        life = feed;
        feed.done().whenComplete((done, error) -> end());
    }

    @Override
    public SignalMap<K, V> rows() {
        return rows;
    }

    @Override
    public Signal<Long> lag() {
        return readonlyLag;
    }

    @Override
    public CompletionStage<Void> reached(RecordMetadata written) {
        if (!requireNonNull(written, "written must not be null").topic().equals(topic)) {
            throw new IllegalArgumentException(
                    "The table of topic '" + topic + "' cannot reach a record of topic '" + written.topic() + "'");
        }
        if (!written.hasOffset()) {
            throw new IllegalArgumentException("The record has no offset to reach. Send it with acks=1 or acks=all.");
        }
        return closed ? CompletableFuture.failedFuture(closedError()) : waiters.add(written);
    }

    @Override
    public void close() {
        closed = true;
        requireNonNull(life).close();
    }

    boolean isClosed() {
        return closed || graph.isClosed();
    }

    Waiters waiters() {
        return waiters;
    }

    /** Outside any turn: fails those who wait. */
    void end() {
        closed = true;
        waiters.close(closedError());
    }

    /**
     * Writes rows and the lag in one turn.
     *
     * @param changes a null value removes its key
     * @param whole whether these are all the rows, and have no null value
     * @param offsetsLeft null leaves the lag as it is
     */
    @SuppressWarnings("NullAway") // It cannot tell that a whole map has no null value.
    void write(Map<K, @Nullable V> changes, boolean whole, @Nullable Long offsetsLeft) {
        inTurn(() -> {
            if (whole) {
                rows.setAll(changes);
            } else {
                changes.forEach(this::change);
            }
            if (offsetsLeft != null) {
                lag.set(offsetsLeft);
            }
        });
    }

    void failLag(RuntimeException trouble) {
        inTurn(() -> lag.fail(trouble));
    }

    /** An effect takes the error to the handler. A post would too, but a topic of bad records could fill the backlog. */
    void report(RuntimeException error) {
        Runnable fail = () -> {
            throw error;
        };
        inTurn(() -> graph.effect(fail).close());
    }

    private void change(K key, @Nullable V value) {
        if (value == null) {
            rows.remove(key);
        } else {
            rows.put(key, value);
        }
    }

    private void inTurn(Runnable writes) {
        graph.batch(() -> {
            if (!isClosed()) {
                writes.run();
            }
        });
    }

    private IllegalStateException closedError() {
        return new IllegalStateException("The table of topic '" + topic + "' is closed, and reads no more records");
    }
}

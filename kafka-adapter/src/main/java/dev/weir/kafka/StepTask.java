package dev.weir.kafka;

import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * One life of a task, from the end of its restoration until it is closed or wiped.
 *
 * <p>The graph is built at the first record or punctuation, since until then Kafka Streams does not tell the time.
 */
final class StepTask<K, V, K2, R> implements AutoCloseable {
    private record TaskShard<K, V>(SignalGraph graph, SignalMap<K, V> rows, int partition) implements Shard<K, V> {}

    private record Built<K, V, K2, R>(SignalGraph graph, WritableSignalMap<K, V> rows, Result<K2, R> result) {}

    private final Step<K, V, K2, R> step;
    private final ProcessorContext<K2, R> context;
    private final String label;
    private final StoredRows<K, V> stored;
    private final Outbox<K2, R> outbox;
    private final Map<Duration, Cancellable> schedules = new HashMap<>();

    private @Nullable Built<K, V, K2, R> built;
    private long now = Long.MIN_VALUE;
    private long sentAt = Long.MIN_VALUE;
    private boolean cutShort;

    StepTask(Step<K, V, K2, R> step, ProcessorContext<K2, R> context) {
        this.step = step;
        this.context = context;
        this.label = "step '" + step.name + "' in partition " + context.taskId().partition();
        this.stored = new StoredRows<>(context.getStateStore(step.rowsStore), step.deadline, label);
        this.outbox = new Outbox<>(context, step.sentStore);
        schedule(step.period, this::send);
        if (step.period.compareTo(Step.TICK) > 0) {
            schedule(Step.TICK, this::tick);
        }
    }

    void process(K key, @Nullable V value) {
        long time = context.currentSystemTimeMs();
        // Stored first, so that the record is not lost if the build throws and the application's handler goes on.
        boolean kept = stored.write(key, value, Math.max(now, time));
        WritableSignalMap<K, V> rows = advanceTo(time).rows();
        if (kept && value != null) {
            rows.put(key, value);
        } else {
            rows.remove(key);
        }
    }

    @Override
    public void close() {
        schedules.values().forEach(Cancellable::cancel);
        if (built != null) {
            built.graph().close();
        }
    }

    /** Kafka Streams drops a schedule whose exception no handler takes, so one that throws is replaced. */
    private void schedule(Duration period, Punctuator work) {
        Cancellable old = schedules.put(period, context.schedule(period, PunctuationType.WALL_CLOCK_TIME, time -> {
            try {
                work.punctuate(time);
            } catch (RuntimeException error) {
                schedule(period, work);
                throw error;
            }
        }));
        if (old != null) {
            old.cancel();
        }
    }

    private void send(long time) {
        if (time == sentAt) {
            return; // Both schedules are due, and there is no commit between them.
        }
        sentAt = time;
        cutShort = false; // Also if the result throws.
        cutShort = advanceTo(time).result().pullInto(outbox) && !outbox.send(time);
    }

    /** Between sends that are far apart, rows still expire, new keys start, and a send that was cut short goes on. */
    private void tick(long time) {
        advanceTo(time).result().compute();
        if (cutShort) {
            send(time);
        }
    }

    private Built<K, V, K2, R> advanceTo(long time) {
        if (built == null) {
            now = Math.max(now, time);
            built = build();
        }
        Built<K, V, K2, R> current = built;
        if (time > now) {
            now = time;
            current.graph().batch(() -> {
                current.graph().clock().advanceTo(Instant.ofEpochMilli(time));
                stored.expire(time, current.rows()::remove);
            });
        }
        return current;
    }

    private Built<K, V, K2, R> build() {
        int partition = context.taskId().partition();
        SignalGraph graph = SignalGraph.builder()
                .name(step.name + "-" + partition)
                .manualClock(Instant.ofEpochMilli(now))
                .executor(Runnable::run)
                .build();
        try {
            WritableSignalMap<K, V> rows = graph.<K, V>signalMap().named(step.rowsStore);
            rows.putAll(stored.restore(now));
            SignalMap<K2, R> result = step.build.apply(new TaskShard<>(graph, rows, partition));
            if (result == null || !graph.equals(result.graph())) {
                throw new IllegalStateException(
                        "The function of " + label + " must return a map of shard.graph(), but gave "
                                + (result == null
                                        ? "null"
                                        : "one of graph '" + result.graph().name() + "'"));
            }
            return new Built<>(graph, rows, new Result<>(result, label));
        } catch (Throwable error) {
            graph.close();
            throw error;
        }
    }
}

package dev.weir.kafka;

import static java.util.Objects.requireNonNull;

import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Kafka Streams calls {@code init} again on the same processor after it has wiped a task, so nothing is kept here. */
final class StepProcessor<K, V, K2, R> implements Processor<K, V, K2, R> {
    private final Step<K, V, K2, R> step;
    private @Nullable StepTask<K, V, K2, R> task;

    StepProcessor(Step<K, V, K2, R> step) {
        this.step = step;
    }

    @Override
    public void init(ProcessorContext<K2, R> context) {
        close();
        task = new StepTask<>(step, context);
    }

    @Override
    public void process(Record<K, V> record) {
        if (record.key() != null) {
            requireNonNull(task).process(record.key(), record.value());
        }
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
            task = null;
        }
    }
}

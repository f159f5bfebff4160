package dev.weir.kafka;

import dev.weir.SignalMap;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;

/** A step's settings and stores, which all its tasks share. */
final class Step<K, V, K2, R> implements ProcessorSupplier<K, V, K2, R> {
    /** How often a step sends by default, and how often its clock moves at the least. */
    static final Duration TICK = Duration.ofMillis(100);

    final String name;
    final String rowsStore;
    final String sentStore;
    final @Nullable Function<? super V, Instant> deadline;
    final Duration period;
    final Function<? super Shard<K, V>, ? extends SignalMap<K2, R>> build;

    private final Set<StoreBuilder<?>> stores;

    Step(
            String name,
            StoredAs<K, V> rowsAs,
            StoredAs<K2, R> sentAs,
            @Nullable Function<? super V, Instant> deadline,
            Duration period,
            Function<? super Shard<K, V>, ? extends SignalMap<K2, R>> build) {
        this.name = name;
        this.rowsStore = name + "-rows";
        this.sentStore = name + "-sent";
        this.deadline = deadline;
        this.period = period;
        this.build = build;
        this.stores =
                Set.of(rowsAs.store(rowsStore), sentAs.withUnreadableAsNull().store(sentStore));
    }

    @Override
    public Set<StoreBuilder<?>> stores() {
        return stores;
    }

    @Override
    public Processor<K, V, K2, R> get() {
        return new StepProcessor<>(this);
    }
}

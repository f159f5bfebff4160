package dev.weir.kafka;

import dev.weir.SignalGraph;
import dev.weir.SignalMap;

/**
 * One partition of a step's input, as a task of Kafka Streams has it.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public interface Shard<K, V> {
    /**
     * The task's own graph, which runs on the task's thread and is closed with the task. Its clock is manual: the step
     * moves it to the wall clock's time for each record, and at least ten times a second.
     *
     * @return the graph
     */
    SignalGraph graph();

    /**
     * The latest value of each key in the partition. This is all that Kafka Streams restores: whatever else has a memory,
     * such as {@code heldFor}, starts again with each task.
     *
     * @return the rows
     */
    SignalMap<K, V> rows();

    /**
     * The partition's number. Put it in a result's keys, since no two partitions may give the same key.
     *
     * @return the number, from 0
     */
    int partition();
}

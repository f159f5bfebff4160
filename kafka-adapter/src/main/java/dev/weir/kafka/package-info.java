/**
 * Weir past one machine. {@link dev.weir.kafka.KafkaSteps} gives each task of Kafka Streams a graph, and {@link
 * dev.weir.kafka.KafkaSignals} gives a server a topic as a table. Only the first needs {@code kafka-streams}.
 */
@NullMarked
package dev.weir.kafka;

import org.jspecify.annotations.NullMarked;

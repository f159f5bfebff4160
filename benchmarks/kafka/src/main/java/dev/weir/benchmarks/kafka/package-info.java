/** Weir on a real broker, beside Kafka's own ways of doing the same. Start with {@code RunAll}. */
@NullMarked
package dev.weir.benchmarks.kafka;

import org.jspecify.annotations.NullMarked;

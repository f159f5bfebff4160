package dev.weir.kafka;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/**
 * What the cluster said of a topic.
 *
 * @param askedAt the wall clock's milliseconds before the first question, so all that was stable by then is below the ends
 * @param starts each partition's first offset
 * @param ends each partition's last stable offset
 * @param deleteRetentionMs how long compaction keeps a tombstone
 */
record Survey(
        long askedAt,
        Uuid id,
        Map<TopicPartition, Long> starts,
        Map<TopicPartition, Long> ends,
        long deleteRetentionMs) {}

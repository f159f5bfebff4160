package dev.weir.kafka;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The difference between a result and its output topic. What is sent is also stored, in the same transaction, so that the
 * next task of this partition knows what the topic holds.
 */
final class Outbox<K, V> {
    /** Kafka Streams commits only between punctuations, so a send without a limit could outlast its transaction. */
    static final int MOST_IN_A_SEND = 10_000;

    private final ProcessorContext<K, V> context;
    private final KeyValueStore<K, V> store;
    /** As in the store. A value is null if this code cannot read it. */
    private final Map<K, @Nullable V> sent = new HashMap<>();
    /** Oldest first, so that no key starves. A value is null for a key that has left. */
    private final Map<K, @Nullable V> unsent = new LinkedHashMap<>();

    Outbox(ProcessorContext<K, V> context, String storeName) {
        this.context = context;
        this.store = context.getStateStore(storeName);
        try (KeyValueIterator<K, V> all = store.all()) {
            all.forEachRemaining(entry -> sent.put(entry.key, entry.value));
        }
    }

    /** The result has no keys but those that are wanted after this. */
    void wantNone() {
        unsent.clear();
        sent.keySet().forEach(key -> unsent.put(key, null));
    }

    /** The result has this value for the key, or none. */
    void want(K key, @Nullable V value) {
        if (value == null ? !sent.containsKey(key) : Objects.deepEquals(value, sent.get(key))) {
            unsent.remove(key);
        } else {
            unsent.put(key, value);
        }
    }

    /** Only in a punctuation. Returns whether that was all. */
    boolean send(long time) {
        Iterator<K> keys = unsent.keySet().iterator();
        for (int count = 0; count < MOST_IN_A_SEND && keys.hasNext(); count++) {
            K key = keys.next();
            V value = unsent.get(key);
            context.forward(new Record<>(key, value, time));
            store.put(key, value);
            if (value == null) {
                sent.remove(key);
            } else {
                sent.put(key, value);
            }
            keys.remove();
        }
        if (keys.hasNext()) {
            context.commit();
        }
        return !keys.hasNext();
    }
}

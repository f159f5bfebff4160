package dev.weir.internal.tables;

import dev.weir.internal.tables.structures.KeyMap;
import org.jspecify.annotations.Nullable;

/** The observed readers of a table, by topic. It knows no others, which lets them be collected. */
class Readers {
    private final KeyMap<Reader> first = KeyMap.unordered();

    /** Called when a topic gets its first reader. */
    void opened(Object topic) {}

    /** Called when a topic has lost its last reader. */
    void closed(Object topic) {}

    /** One of the topic's readers; {@link Reader#nextTwin} gives the rest. */
    final @Nullable Reader of(Object topic) {
        return first.isEmpty() ? null : first.get(topic);
    }

    final void wake(Object topic) {
        wakeTwins(of(topic));
    }

    final void wakeAll() {
        first.values().forEach(Readers::wakeTwins);
    }

    private static void wakeTwins(@Nullable Reader firstTwin) {
        for (Reader reader = firstTwin; reader != null; reader = reader.nextTwin) {
            reader.wake();
        }
    }

    final void add(Reader reader) {
        Reader twin = first.put(reader.topic(), reader);
        reader.nextTwin = twin;
        if (twin != null) {
            twin.previousTwin = reader;
        } else {
            opened(reader.topic());
        }
    }

    final void remove(Reader reader) {
        Reader before = reader.previousTwin;
        Reader after = reader.nextTwin;
        reader.previousTwin = null;
        reader.nextTwin = null;
        if (after != null) {
            after.previousTwin = before;
        }
        if (before != null) {
            before.nextTwin = after;
        } else if (after != null) {
            first.put(reader.topic(), after);
        } else {
            first.remove(reader.topic());
            closed(reader.topic());
        }
    }
}

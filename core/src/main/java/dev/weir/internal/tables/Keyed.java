package dev.weir.internal.tables;

import dev.weir.internal.graph.Producer;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** States by key, which an {@link Operator} can follow. They are current while {@link #whole} is, and has no outage. */
public interface Keyed {
    /** The node that changes whenever a key does. A pending or failed key does not make it so: see {@link ChangeLog#trouble}. */
    Producer whole();

    ChangeLog log();

    /** The key's state. */
    @Nullable
    Object get(Object key);

    /** Visits the keys that are not absent, with their states. */
    void forEach(BiConsumer<Object, Object> action);
}

package dev.weir.internal.tables;

import dev.weir.internal.graph.Producer;

/** What a signal map is underneath. */
public interface Table extends Keyed {
    /** A node whose state is the key's, or the outage. Only for use in a turn. */
    Producer entry(Object key);

    /** A node that has the outage, if there is one, and that needs no more keys than it takes to know. */
    Producer status();
}

package dev.weir.internal.tables;

import dev.weir.internal.graph.Producer;

/** What a {@link View} looks its topic up in. It answers for the edge that the view does not have. */
interface Index {
    /** The node that has the index's outage. While it is current, so is the index. */
    Producer status();

    /** Names the present contents. */
    long contents();

    /** Whether a write of this turn may have changed the topic. */
    boolean followsWrite(Object topic);

    /** Whether the topic, as it was in those contents, came from a write that has been taken back. */
    boolean wasTakenBack(Object topic, long contents);
}

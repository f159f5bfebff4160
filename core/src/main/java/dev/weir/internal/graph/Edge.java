package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** A dependency. It is always in its consumer's list of sources, and in its source's list only while that is observed. */
public class Edge {
    /** A stamp that no state has. */
    public static final long NEVER = -1;

    public final Producer source;
    public final Node consumer;
    /** The source's stamp when the consumer last read it. */
    public long seen;

    @Nullable
    Edge nextSource;

    @Nullable
    Edge nextConsumer;
    /** Null while unlinked. The first edge of a source points to the last, which makes appending cheap. */
    @Nullable
    Edge previousConsumer;

    Edge(Producer source, Node consumer, long seen) {
        this.source = source;
        this.consumer = consumer;
        this.seen = seen;
    }

    /** The consumer's next edge: what it read, and then, for a fan-in node, its inputs. */
    public @Nullable Edge following() {
        return nextSource == null && consumer instanceof FanInNode fanIn ? fanIn.firstInput : nextSource;
    }

    public final @Nullable Edge nextConsumer() {
        return nextConsumer;
    }

    public final boolean isLinked() {
        return previousConsumer != null;
    }

    /** Whether the source, which must be current, has changed since the consumer read it. */
    public final boolean hasChanged() {
        return source.stamp != seen;
    }
}

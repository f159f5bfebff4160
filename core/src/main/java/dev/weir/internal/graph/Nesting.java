package dev.weir.internal.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the thread's stack shallow. A function that reads a stale node runs that node's function inside its own. Past
 * {@link #LIMIT} the running functions are abandoned by throwing {@link Unwind}. They stay on the puller's stack, so the
 * deep node is evaluated first and they start again, innermost first.
 */
public final class Nesting {
    /** Leaves some 2 KB a function on a 512 KB stack. */
    private static final int LIMIT = 160;
    /** The room that is left above a function that cannot be abandoned, however deep it is. */
    private static final int HEADROOM = 8;

    /** How many functions of derived nodes are running. */
    int depth;
    /** The functions up to this depth are not to be abandoned. */
    int floor;
    /** While unwinding, the node that was too deep to run. */
    @Nullable
    Derived deep;
    /** While unwinding, the depth at which to stop. */
    int landing;
    /** The clock when each running function started. */
    private long[] starts = new long[16];

    /** Whether the function of a derived node is running, in which case nothing may be written. */
    public boolean isComputing() {
        return depth > 0;
    }

    /** The running function has, or is about to have, effects that could not be repeated. Lasts until it ends. */
    public void forbidUnwinding() {
        floor = depth;
    }

    void enter(long now) {
        if (depth == starts.length) {
            starts = Arrays.copyOf(starts, depth * 2);
        }
        starts[depth++] = now;
    }

    /** Whether running the node here is too deep. If so, unwinding has begun, and the caller must throw. */
    boolean startsUnwinding(Derived node) {
        if (depth < LIMIT) {
            return false;
        }
        // The function that created the node would only create another if it were started again.
        int keep = depth;
        while (keep > floor && starts[keep - 1] > node.stamp) {
            keep--;
        }
        if (depth - keep < HEADROOM) {
            return false;
        }
        deep = node;
        landing = keep;
        return true;
    }

    /** Not an exception, so that the usual {@code catch} lets it pass. One that swallows it has its result discarded. */
    static final class Unwind extends Error {
        private static final long serialVersionUID = 1;

        @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and cannot be changed.
        static final Unwind INSTANCE = new Unwind();

        private Unwind() {
            super("Weir is restarting a deeply nested computed. Do not catch this.", null, false, false);
        }
    }
}

package dev.weir.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the thread's stack shallow. A function that reads a stale node runs that node's function inside its own. Past
 * {@link #LIMIT} the running functions are abandoned by throwing {@link Unwind}. They stay on the puller's stack, so the
 * deep node is evaluated first and they start again, innermost first.
 */
public final class DepthLimiter {
    /** Leaves some 2 KB a function on a 512 KB stack. */
    private static final int LIMIT = 160;

    /** The room that is left above a function that cannot be abandoned, however deep it is. */
    private static final int HEADROOM = 8;

    /** In {@link #starts}: the function is as if it had created every node, and so is not abandoned. */
    private static final long KEEP = Long.MIN_VALUE;

    private final GraphState graph;
    private final List<Withdrawal> withdrawals = new ArrayList<>(0);

    /** Made now, since a class that is first initialized with no stack left is lost for good. */
    private final Unwind unwind = new Unwind();

    /** A stamp from just before each running function started. */
    private long[] starts = new long[16];

    /** While unwinding, the depth at which to stop. */
    private int landing;

    DepthLimiter(GraphState graph) {
        this.graph = graph;
    }

    /** The running function has, or is about to have, effects that could not be repeated. Lasts until it ends. */
    public void forbidUnwinding() {
        if (graph.depth > 0) {
            starts[graph.depth - 1] = KEEP;
        }
    }

    /** Runs a callback to its end, whether or not the function around it is being abandoned. */
    public void runToEnd(Runnable callback) {
        int top = Math.max(graph.depth - 1, 0);
        long start = starts[top];
        int outerLanding = landing;
        Derived tooDeep = graph.tooDeep;
        graph.tooDeep = null;
        forbidUnwinding();
        try {
            callback.run();
        } finally {
            starts[top] = start;
            landing = outerLanding;
            graph.tooDeep = tooDeep;
        }
    }

    public boolean isUnwinding() {
        return graph.tooDeep != null;
    }

    /** Says how to take back something just done, should the function that is running be abandoned. */
    public void ifAbandoned(Runnable action) {
        if (graph.depth > 0) {
            withdrawals.add(new Withdrawal(graph.running, graph.run, action));
        }
    }

    public void endTurn() {
        if (!withdrawals.isEmpty()) {
            withdrawals.clear();
        }
    }

    /** For a function that has swallowed the {@link Unwind}, and reads on. */
    static void passOnUnwinding(GraphState graph) {
        if (graph.tooDeep != null) {
            throw graph.depthLimiter.unwind;
        }
    }

    /** Lets the node's function start, or begins to unwind. */
    void admit(Derived node) {
        int depth = graph.depth;
        if (depth >= LIMIT) {
            unwindIfPossible(node);
        }
        if (depth == starts.length) {
            starts = Arrays.copyOf(starts, depth * 2);
        }
        starts[depth] = graph.nextStamp();
    }

    /** Has the node's function run lower on the stack: before it starts, or once it has run out of stack. */
    void unwindIfPossible(Derived node) {
        // The function that created the node would only create another if it were started again.
        int keep = graph.depth;
        while (keep > 0 && starts[keep - 1] > node.stamp) {
            keep--;
        }
        if (graph.depth - keep >= HEADROOM) {
            graph.tooDeep = node;
            landing = keep;
            throw unwind;
        }
    }

    /** After the node's function was abandoned: goes on unwinding, or returns the new top of the puller's stack. */
    @Nullable
    Derived abandon(Derived node) {
        long start = starts[graph.depth];
        for (int i = withdrawals.size() - 1; i >= 0 && withdrawals.get(i).run > start; i--) {
            if (withdrawals.get(i).by == node) {
                graph.host.defer(withdrawals.remove(i).action);
            }
        }
        if (graph.depth > landing) {
            throw unwind;
        }
        Derived deep = graph.tooDeep;
        graph.tooDeep = null;
        return deep;
    }

    private record Withdrawal(@Nullable Node by, long run, Runnable action) {}

    /** Not an exception, so that the usual {@code catch} lets it pass. One that swallows it has its result discarded. */
    static final class Unwind extends Error {
        private static final long serialVersionUID = 1;

        private Unwind() {
            super("Weir is restarting a deeply nested computed. Do not catch this.", null, false, false);
        }
    }
}

package dev.weir.testing;

/** Runs an action with next to no stack left, so that a real overflow strikes somewhere inside it. */
public final class StackEdge {
    private final int spareFrames;
    private final Runnable action;
    private boolean reached;

    private StackEdge(int spareFrames, Runnable action) {
        this.spareFrames = spareFrames;
        this.action = action;
    }

    /** Recurses until the stack ends, comes back by so many small frames, and runs the action there. */
    public static void run(int spareFrames, Runnable action) {
        StackEdge edge = new StackEdge(spareFrames, action);
        edge.descend();
        if (!edge.reached) {
            throw new AssertionError("The stack has fewer than " + spareFrames + " frames");
        }
    }

    /** Returns the number of frames between this one and the end of the stack. */
    @SuppressWarnings("InfiniteRecursion")
    private int descend() {
        int below;
        try {
            below = descend();
        } catch (StackOverflowError overflow) {
            if (reached) {
                throw overflow;
            }
            below = 0;
        }
        if (below == spareFrames) {
            reached = true;
            action.run();
        }
        return below + 1;
    }
}

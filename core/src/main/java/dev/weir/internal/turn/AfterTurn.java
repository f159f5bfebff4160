package dev.weir.internal.turn;

/** Work that a thread does after it has let go of the graph: whatever calls out to a stream, a handler or an executor. */
@FunctionalInterface
public interface AfterTurn {
    /** Does the work. It deals with its own errors. */
    void run(ThreadState thread);

    /** Work that returns promptly, such as a cancellation. It goes ahead of what may block or never return. */
    @FunctionalInterface
    interface Brief extends AfterTurn {}

    /** A subscription or a request. It goes ahead of deliveries, so that a subscriber may wait for what it brings. */
    @FunctionalInterface
    interface UpstreamCall extends AfterTurn {}
}

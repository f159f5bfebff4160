package dev.weir;

/** An effect that leaves scheduling to its user. It lives until it is closed, whether or not this handle is kept. */
public interface Watch extends AutoCloseable {
    /**
     * Runs the body if it has never run, or if a dependency really changed. It may wait for the turn in progress. What
     * the body throws goes to the graph's error handler. Inside a transaction the run waits for the end of the turn.
     *
     * @throws IllegalStateException inside a computed
     */
    void run();

    /** Stops the watch and closes what it owns, newest first. Closing again does nothing. */
    @Override
    void close();
}

package dev.weir;

/** The owner of the effects, watches, observations, stream signals, feeds, scopes and cleanups that a body created. */
public interface Scope extends AutoCloseable {
    /** Closes them all, newest first. It may wait for the turn in progress. Closing again does nothing. */
    @Override
    void close();
}

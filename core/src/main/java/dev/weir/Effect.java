package dev.weir;

/** A body that runs again when what it read has changed. It lives until it is closed, whether or not this handle is kept. */
public interface Effect extends AutoCloseable {
    /**
     * Stops the effect and closes what it owns, newest first. It may wait for the turn in progress. An effect that closes
     * itself finishes that run. Closing again does nothing.
     */
    @Override
    void close();
}

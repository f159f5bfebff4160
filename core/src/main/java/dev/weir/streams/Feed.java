package dev.weir.streams;

import java.util.concurrent.CompletionStage;

/** A stream whose every item is applied to a graph, in order, as one transaction each. */
public interface Feed extends AutoCloseable {
    /**
     * Tells how the feed ended. It is completed outside any turn. A feed that fails before this has been called also
     * reports its error as one that has nowhere to go.
     *
     * <p>It completes once upstream has, and every item is applied. It fails with upstream's error, after the items that
     * came before, or with what {@code writes} threw. Closing the feed or its graph completes it, or fails it with a
     * {@code CancellationException} if items that had arrived were still to be applied.
     *
     * @return a stage of the caller's own: cancelling, completing or dropping it does nothing to the feed
     */
    CompletionStage<Void> done();

    /** Cancels upstream and applies no further item. It never waits. Closing again does nothing. */
    @Override
    void close();
}

package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts the lazy sources that have connected and not yet answered, so that a watcher looks for them only if there may
 * be one. It also tells watchers of first answers: one that equals the old value marks nothing, and marks do not reach
 * a watcher that is stale.
 */
public final class Unanswered {
    private int count;

    /** The last to connect, and the stamp at which it did. Kept only while the count is not zero. */
    private @Nullable LazySource newest;

    private long newestStamp;
    private int listeners;

    public void add(LazySource source, long stamp) {
        count++;
        newest = source;
        newestStamp = stamp;
    }

    /** The source that connected at that stamp has answered, or is no longer connected. */
    public void remove(Producer source, long stamp) {
        if (--count == 0) {
            newest = null;
        }
        if (listeners > 0 && source.firstConsumer != null) {
            tellWatchersBehind(source, stamp);
        }
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** False if every one of them connected before that stamp, and at least so long ago. */
    public boolean mayHaveRecent(long stamp, long nanos) {
        return newest != null && (newestStamp > stamp || newest.connectedNanosAgo() < nanos);
    }

    /** Counts a watcher in or out of those that want {@link Watcher#sourceAnswered}. */
    public void listen(boolean starts) {
        listeners += starts ? 1 : -1;
    }

    private static void tellWatchersBehind(Producer source, long stamp) {
        Set<Producer> seen = new HashSet<>();
        ArrayDeque<Producer> todo = new ArrayDeque<>();
        for (Producer node = source; node != null; node = todo.poll()) {
            for (Edge edge = node.firstConsumer; edge != null; edge = edge.nextConsumer) {
                if (edge.consumer instanceof Watcher watcher) {
                    watcher.sourceAnswered(stamp);
                } else if (edge.consumer instanceof Producer next && seen.add(next)) {
                    todo.add(next);
                }
            }
        }
    }
}

package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stops a function that creates a stream, reads it, and so is run again by its answer only to create another.
 *
 * <p>A <em>round</em> is a run that a stream of the run before has caused, and that makes a new stream and leaves the
 * old one. A function with a cache reads the old one again, and one that is rerun by its key has another cause.
 */
public final class StreamLoop {
    private static final int MAX_ROUNDS = 3;

    /** How many of the nodes that wait for the creating function may have created that in turn. */
    private static final int MAX_CREATORS = 64;

    /** A stream signal, a switchMap or a loader. */
    public interface Stream {
        void close();
    }

    /** A node through which a stream answers. */
    public interface Answering {
        Stream stream();
    }

    /** Whether the next run has a cause that no edge shows, such as a new value for a key. */
    boolean woken;

    private List<Stream> madeByLastRun = new ArrayList<>(1);

    /** How many sources that run had read before it made the first. None of them is behind those streams. */
    private int readBefore;

    /** Those that caused the last run, if the run before it made them. */
    private List<Stream> causes = List.of();

    private final List<Stream> madeInRounds = new ArrayList<>(0);
    private int rounds;

    private StreamLoop() {}

    /** Notes a new stream, on any thread. */
    public static void created(GraphState graph, Stream stream) {
        if (!graph.isHeld() || !(graph.running instanceof Derived running)) {
            return;
        }
        // A node in its first run may be as new as the stream, and then it is its reader that goes round.
        Derived node = running;
        for (int i = 0; node != null && i < MAX_CREATORS; i++) {
            if (node.streamLoop == null) {
                node.streamLoop = new StreamLoop();
            }
            node.streamLoop.note(node, stream);
            node = node.state == NoValue.UNSET ? node.waiter : null;
        }
    }

    private void note(Derived node, Stream stream) {
        if (madeByLastRun.isEmpty()) {
            readBefore = 0;
            for (Edge edge = node.firstSource; edge != null && edge != node.firstUnread(); edge = edge.nextSource) {
                readBefore++;
            }
        }
        madeByLastRun.add(stream);
    }

    /** Runs the node's function, unless that would be one round too many. */
    @Nullable
    Object run(Derived node) {
        List<Stream> made = madeByLastRun;
        if (made.isEmpty() || node.state == NoValue.UNSET) { // A first run that was taken back is no round.
            node.streamLoop = null;
            return node.compute();
        }
        if (!causes.isEmpty() && behind(node, causes).isEmpty()) {
            rounds++;
        } else if (!causes.isEmpty()) {
            rounds = 0;
            madeInRounds.clear();
        }
        Edge cause = woken ? null : node.firstSource;
        woken = false;
        int place = 0;
        while (cause != null && !cause.hasChanged()) {
            place++;
            cause = cause.nextSource;
        }
        madeByLastRun = new ArrayList<>(1);
        causes = cause == null || place < readBefore ? List.of() : behind(cause.source, made);
        if (!causes.isEmpty()) {
            madeInRounds.addAll(made);
        }
        return causes.isEmpty() || rounds < MAX_ROUNDS ? node.compute() : stop(node, cause);
    }

    /** The node goes on depending on what it read before the stream, so that it tries again when that changes. */
    private NoValue stop(Derived node, @Nullable Edge cause) {
        node.streamLoop = null;
        List<Producer> kept = new ArrayList<>();
        for (Edge edge = node.firstSource; edge != null && edge != cause; edge = edge.nextSource) {
            if (behind(edge.source, madeInRounds).isEmpty()) {
                kept.add(edge.source);
            }
        }
        kept.forEach(node::read);
        madeInRounds.forEach(Stream::close);
        return NoValue.failed(new IllegalStateException("Stopped " + node.describe() + ": its function creates a stream"
                + " and reads it, so each answer runs it again to create another. Create the stream once, outside the"
                + " function: use a loader to look up keys, switchMap to follow one key, or bindEach for a stream"
                + " for each key of a map."));
    }

    /** Those of the streams that the node is, or depends on. */
    private static List<Stream> behind(Producer start, List<Stream> streams) {
        Set<Stream> missing = new HashSet<>(streams);
        Set<Producer> seen = new HashSet<>();
        ArrayDeque<Producer> todo = new ArrayDeque<>();
        for (Producer next = start; next != null && !missing.isEmpty(); next = todo.poll()) {
            start.graph.visited++;
            if (next instanceof Answering answering) {
                missing.remove(answering.stream());
            }
            for (Edge edge = next.firstEdge(); edge != null; edge = edge.following()) {
                if (seen.add(edge.source)) {
                    todo.add(edge.source);
                }
            }
        }
        return streams.stream().filter(stream -> !missing.contains(stream)).toList();
    }
}

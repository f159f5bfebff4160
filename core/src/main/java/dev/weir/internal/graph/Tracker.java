package dev.weir.internal.graph;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tracking: records what the running function reads. A run that reads what the last one did reuses its edges. */
public final class Tracker {
    private final Linker linker;
    /** The node whose function is running, innermost first. */
    @Nullable
    Node running;
    /** Whether reads count as dependencies of {@link #running}. */
    boolean tracking;
    /** The clock when that function started. */
    long run;

    Tracker(Linker linker) {
        this.linker = linker;
    }

    /** Stops tracking, and returns what to give to {@link #resume}. */
    public boolean pause() {
        boolean was = tracking;
        tracking = false;
        return was;
    }

    public void resume(boolean was) {
        tracking = was;
    }

    public <T extends @Nullable Object> T untracked(Supplier<? extends T> reads) {
        boolean was = pause();
        try {
            return reads.get();
        } finally {
            resume(was);
        }
    }

    /** The node whose function is running. A chain does not say which of its maps that is until it is split. */
    @Nullable
    Node identifyRunning() {
        if (running != null && running.is(Node.FUSED)) {
            running.unfuse();
        }
        return running;
    }

    /** Makes the running node depend on a source that is current. */
    void track(Producer source) {
        Node consumer = running;
        if (consumer == null) {
            return;
        }
        Edge expected = consumer.cursor == null ? consumer.firstSource : consumer.cursor.nextSource;
        if (expected != null && expected.source == source) {
            expected.seen = source.stamp;
            consumer.cursor = expected;
        } else if (source.readInRun != run) {
            if (consumer.is(Node.FUSED)) {
                consumer.unfuse();
                track(source);
                return;
            }
            insert(consumer, source, source.stamp);
        }
        source.readInRun = run;
    }

    /** Adds an edge after the consumer's cursor. */
    void insert(Node consumer, Producer source, long seen) {
        Edge edge = new Edge(source, consumer, seen);
        Edge previous = consumer.cursor;
        if (previous == null) {
            edge.nextSource = consumer.firstSource;
            consumer.firstSource = edge;
        } else {
            edge.nextSource = previous.nextSource;
            previous.nextSource = edge;
        }
        consumer.cursor = edge;
        if (consumer.is(Node.OBSERVED)) {
            linker.link(edge);
        }
    }

    /** At the end of a run, drops the edges that it did not read again. */
    void dropUnread(Node consumer) {
        Edge last = consumer.cursor;
        Edge unread = last == null ? consumer.firstSource : last.nextSource;
        consumer.cursor = null;
        if (unread == null) {
            return;
        }
        if (last == null) {
            consumer.firstSource = null;
        } else {
            last.nextSource = null;
        }
        for (; unread != null; unread = unread.nextSource) {
            linker.unlink(unread);
        }
    }

    void dropSources(Node consumer) {
        consumer.cursor = null;
        dropUnread(consumer);
    }
}

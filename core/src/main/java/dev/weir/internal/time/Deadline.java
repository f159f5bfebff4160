package dev.weir.internal.time;

import java.time.Instant;

/**
 * An entry of a {@link DeadlineHeap}. A subclass adds what the deadline is for, so a key with a deadline costs one object.
 * It is in at most one heap at a time.
 */
public abstract class Deadline {
    static final int UNSET = -1;

    // The parts of an Instant, which would take 28 bytes and another trip to memory for each comparison.
    long seconds;
    int nanos;

    /** The place in the heap, or {@link #UNSET}. */
    int index = UNSET;

    /** Whether the deadline is in a heap. */
    public final boolean isSet() {
        return index != UNSET;
    }

    /** The instant that it was last set for. */
    public final Instant when() {
        return Instant.ofEpochSecond(seconds, nanos);
    }

    /**
     * Called by the {@link Clock} when the deadline has come, and is no longer set. It may write, also on a closed graph,
     * and runs no user code.
     */
    protected void due() {}

    final boolean isAfter(Instant instant) {
        return compareTo(instant.getEpochSecond(), instant.getNano()) > 0;
    }

    final boolean isBefore(Instant instant) {
        return compareTo(instant.getEpochSecond(), instant.getNano()) < 0;
    }

    final boolean isBefore(Deadline other) {
        return compareTo(other.seconds, other.nanos) < 0;
    }

    private int compareTo(long otherSeconds, int otherNanos) {
        return seconds != otherSeconds ? Long.compare(seconds, otherSeconds) : Integer.compare(nanos, otherNanos);
    }
}

package dev.weir;

import java.time.Duration;
import java.time.Instant;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * A graph's time, as an input like any other.
 *
 * <p>Once a graph uses time, each turn and each read first takes the time and applies what is due, however late the timer
 * is. All that falls due by an instant changes together. Within a turn the time stands still, except for
 * {@link #advanceTo}. It never runs backwards.
 *
 * <p>The signals made here are right when they are read, observed or not, and are collected when they are dropped. One
 * that has no change left is frozen. While they are observed, one timer serves all the deadlines of the graph.
 *
 * @see SignalGraph.Builder#manualClock
 * @see SignalGraph.Builder#timeSource
 */
public interface SignalClock {
    /**
     * The time of the turn. It records no dependency, so a computed that calls it does not run again as time passes: read
     * {@link #at} or {@link #every} there. From outside it may wait for the turn in progress.
     *
     * @return the time
     * @throws IllegalStateException if called inside a turn of another graph
     */
    Instant now();

    /**
     * Whether an instant has come.
     *
     * @param instant any instant
     * @return a signal that is true, and frozen, from that instant on
     */
    Signal<Boolean> at(Instant instant);

    /**
     * As {@link #at}, for the instant that is a delay after {@link #now}, which it reads at once.
     *
     * @param delay any duration
     * @return a signal that is true, and frozen, once the delay has passed
     */
    Signal<Boolean> after(Duration delay);

    /**
     * Ticks at a steady rate, starting from {@link #now}, which it reads at once. Ticks that were missed are skipped.
     *
     * @param period a positive time
     * @return a signal of the latest tick that has come
     */
    Signal<Instant> every(Duration period);

    /**
     * Follows a timetable.
     *
     * @param <T> the type of the value
     * @param first the value before the earliest instant
     * @param later the value from each instant on; the map is copied
     * @return a signal of the value of the latest instant that has come
     */
    <T extends @Nullable Object> Signal<T> steps(T first, SortedMap<Instant, ? extends T> later);

    /**
     * Moves a manual clock. This is a write: it joins a batch, rolls back in a transaction, and is refused in a computed.
     * A jump is one step, so the instants in between are not seen, and a wait that starts in it counts from its end.
     *
     * @param instant the new time; one that is earlier than the clock's is ignored
     * @throws IllegalStateException if the graph was not built with {@link SignalGraph.Builder#manualClock}, or is closed
     */
    void advanceTo(Instant instant);
}

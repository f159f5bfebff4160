package dev.weir;

import java.time.Duration;
import java.time.Instant;

/**
 * Where a graph gets its time and its timer, in place of the system's. The Reactor and RxJava adapters make one from a
 * scheduler, which is how a graph runs in virtual time.
 *
 * <p>Any thread may call either method, and neither may block or call the graph.
 *
 * @see SignalGraph.Builder#timeSource
 */
public interface TimeSource {
    /**
     * Tells the time. Once a graph uses time, this is called at the start of each of its turns, and by reads while a
     * deadline is ahead. If it goes backwards or throws, the graph's time stands still meanwhile; the error goes to the
     * error handler.
     *
     * @return the time
     */
    Instant now();

    /**
     * Sets a timer. A graph calls this outside its turns, and cancels one timer before it sets another. A timer may be
     * late or early: the graph goes by {@link #now}. If this throws, the error goes to the error handler, and the graph
     * waits for the delay on a thread of its own.
     *
     * @param task takes a turn if the graph is free, and may then run subscribers
     * @param delay zero or more, and at most a year
     * @return what cancels the timer; it must not interrupt a task that has started
     */
    Runnable schedule(Runnable task, Duration delay);
}

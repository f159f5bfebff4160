package dev.weir.model;

import java.util.List;

/** An effect, a watch, an observation or a subscriber. */
interface Client {
    /** The nodes that it may ever read. */
    List<Integer> nodes();

    /** The cells that it reads in {@code world}; with {@code glances}, also those that it does not depend on. */
    List<Cell> reads(World world, boolean glances);

    /** Whether it is a reason for its inputs to run at this moment. */
    boolean mayPull();

    /** Whether, with the step over, it is open and should have seen the present values. */
    boolean isUpToDate();

    boolean isClosed();

    /** Checks it once the step is over and the graph is at rest. */
    void check();

    void close();

    /** Lets it go on: a subscriber requests {@code amount}, and a scheduled effect or watch runs. */
    default void advance(long amount) {}

    /** Hears that {@code mutate} is about to be called on the cell. */
    default void beforeMutation(Cell cell) {}
}

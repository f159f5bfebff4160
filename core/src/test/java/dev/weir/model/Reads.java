package dev.weir.model;

import java.util.List;

/** Where a {@link Formula} gets its inputs: the real graph, or the model. */
interface Reads {
    /** Reads with a dependency. Throws if the cell is pending or failed. */
    Integer get(Cell cell);

    /**
     * Like {@link #get}, but throws if the value is {@code refused}. A function that has run before finds out with a
     * peek, and so throws before its first read; it depends on the cell only because its run before did.
     *
     * @param others the nodes that the function may go on to read
     */
    Integer getOrThrowEarly(Cell cell, int refused, List<Integer> others);

    /** Reads with no dependency, and ignores the answer. */
    void glance(Cell cell);
}

package dev.weir.model;

/** Where a {@link Formula} gets its inputs: the real graph, or the model. */
interface Reads {
    /** Reads with a dependency. Throws if the cell is pending or failed. */
    Integer get(Cell cell);

    /** Reads with no dependency, and ignores the answer. */
    void glance(Cell cell);
}

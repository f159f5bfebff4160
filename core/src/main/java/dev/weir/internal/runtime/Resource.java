package dev.weir.internal.runtime;

/** Something that lives until it is closed, by its user or by its owner. */
@FunctionalInterface
public interface Resource {
    /** Called in a turn, perhaps during a pull, and perhaps more than once. */
    void dispose();
}

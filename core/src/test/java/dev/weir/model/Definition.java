package dev.weir.model;

import java.util.List;
import java.util.Objects;

/** One node of a scenario: how it is built in the real graph and, beside that, what it should hold. */
interface Definition {
    /** The nodes that it may ever read. */
    List<Integer> inputs();

    void build(Run run, int node);

    /** Works the value out from nothing. Throws a {@link Trouble} if it is pending or failed. */
    Integer expect(World.Evaluation at);

    default boolean isMap() {
        return false;
    }

    /** Whether it is kept up to date while observed, even with no demand. */
    default boolean isEager() {
        return false;
    }

    /** Whether its value depends on when it was pulled before. */
    default boolean remembers() {
        return false;
    }

    /** The signal's own equality. */
    default boolean equal(Integer a, Integer b) {
        return Objects.equals(a, b);
    }
}

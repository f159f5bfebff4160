package dev.weir.model;

import java.util.List;

/** One thing that a user does. */
interface Step {
    /** The nodes that it names. */
    default List<Integer> nodes() {
        return List.of();
    }

    void perform(Run run);
}

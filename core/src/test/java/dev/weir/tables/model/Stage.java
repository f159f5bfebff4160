package dev.weir.tables.model;

import dev.weir.SignalMap;
import java.util.function.Function;

/** A map of the graph, and what it must hold. */
record Stage(String name, SignalMap<Integer, Integer> map, Function<Facts, Rows> expected) {
    /** Keys and values are both below this, so either can serve as the other. */
    static final int RANGE = 7;

    Rows rows(Facts facts) {
        return expected.apply(facts);
    }
}

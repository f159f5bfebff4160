package dev.weir.tables.model;

import dev.weir.Signal;
import java.util.function.Function;

/** A signal of the graph, and the value or the trouble that it must have. */
record Reading(String name, Signal<?> signal, Function<Facts, Object> expected) {}

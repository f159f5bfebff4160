package dev.weir.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** All that steps have told the graph so far. Every other value follows from it. */
final class Facts {
    private record Wire(int node, int input) {}

    private final Map<Cell, Result> values = new HashMap<>();
    private final Set<Integer> frozen = new HashSet<>();
    private final Set<Integer> bound = new HashSet<>();
    /** Shared with every copy, because a transaction does not undo a change to an expert node. */
    private Set<Wire> wires = new HashSet<>();

    Facts copy() {
        Facts copy = new Facts();
        copy.values.putAll(values);
        copy.frozen.addAll(frozen);
        copy.bound.addAll(bound);
        copy.wires = wires;
        return copy;
    }

    Result value(Cell cell, Result initial) {
        return values.getOrDefault(cell, initial);
    }

    void put(Cell cell, Result value) {
        values.put(cell, value);
    }

    boolean isFrozen(int node) {
        return frozen.contains(node);
    }

    void freeze(int node) {
        frozen.add(node);
    }

    boolean isBound(int late) {
        return bound.contains(late);
    }

    void bind(int late) {
        bound.add(late);
    }

    /** Whether an expert node depends on {@code input}. */
    boolean isWired(int node, int input) {
        return wires.contains(new Wire(node, input));
    }

    void toggleWire(int node, int input) {
        Wire wire = new Wire(node, input);
        if (!wires.remove(wire)) {
            wires.add(wire);
        }
    }
}

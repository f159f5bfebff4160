package dev.weir.model;

import java.util.List;
import java.util.stream.IntStream;

/** Something that can be read: a signal, or one key of a map. An absent key reads as null. */
record Cell(int node, int key) {
    /** Maps have the keys 0 to {@code KEYS - 1}. */
    static final int KEYS = 4;

    /** Room for a node's own cell and those of its keys. */
    static final int SLOTS = KEYS + 1;

    static final Cell NONE = of(-1);

    static Cell of(int node) {
        return new Cell(node, -1);
    }

    static List<Cell> keysOf(int map) {
        return IntStream.range(0, KEYS).mapToObj(key -> new Cell(map, key)).toList();
    }

    int index() {
        return node * SLOTS + key + 1;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Cell cell && cell.index() == index();
    }

    @Override
    public int hashCode() {
        return index();
    }

    boolean isKey() {
        return key >= 0;
    }

    @Override
    public String toString() {
        return "n" + node + (isKey() ? "[" + key + "]" : "");
    }
}

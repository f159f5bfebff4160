package dev.weir.benchmarks.tables;

import java.util.Comparator;

/** The value of one key: a player's score, a device's reading, or an order of the customer {@code group}. */
record Row(Integer key, Integer group, long amount) {
    static final Comparator<Row> BY_AMOUNT = (a, b) -> Long.compare(a.amount, b.amount);
    static final Comparator<Row> LARGEST_FIRST = (a, b) -> Long.compare(b.amount, a.amount);

    /** For a {@code TreeSet}, which would take rows of one amount for the same. */
    static final Comparator<Row> LARGEST_FIRST_THEN_BY_KEY =
            (a, b) -> a.amount == b.amount ? a.key.compareTo(b.key) : Long.compare(b.amount, a.amount);
}

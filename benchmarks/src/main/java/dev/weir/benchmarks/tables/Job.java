package dev.weir.benchmarks.tables;

import java.util.Arrays;
import java.util.List;

/** What is kept up to date. Each result is a row of numbers, by rank, group or key, which a subscriber copies. */
public enum Job {
    TOP("Top ten", 1),
    MAXIMUM("Maximum in each of 50 groups", 50),
    SUM("Sum in each of 10,000 groups", 10_000),
    JOIN("An order changes in a join", 10_000);

    static final int RANKS = 10;

    private final String title;
    private final int groups;

    Job(String title, int groups) {
        this.title = title;
        this.groups = groups;
    }

    public String title() {
        return title;
    }

    public List<Maker> makers() {
        return this == TOP ? List.of(Maker.values()) : List.of(Maker.WEIR, Maker.HAND);
    }

    int groups() {
        return groups;
    }

    /** What a join finds for a customer, and multiplies an order's amount by. */
    static long rateOf(int customer) {
        return 1L + customer % 7;
    }

    int resultLength(int keys) {
        return switch (this) {
            case TOP -> RANKS;
            case MAXIMUM, SUM -> groups;
            case JOIN -> keys;
        };
    }

    /** The result, worked out from nothing. */
    long[] expected(Row[] rows) {
        if (this == TOP) {
            return Arrays.stream(rows)
                    .sorted(Row.LARGEST_FIRST)
                    .limit(RANKS)
                    .mapToLong(Row::amount)
                    .toArray();
        }
        long[] result = new long[resultLength(rows.length)];
        for (Row row : rows) {
            switch (this) {
                case MAXIMUM -> result[row.group()] = Math.max(result[row.group()], row.amount());
                case SUM -> result[row.group()] += row.amount();
                default -> result[row.key()] = row.amount() * rateOf(row.group());
            }
        }
        return result;
    }
}

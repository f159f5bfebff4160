package dev.weir.benchmarks.tables;

import java.util.List;
import java.util.function.Consumer;

/** Who does a job. */
public enum Maker {
    WEIR,
    HAND,
    GLAZED;

    /** Loads the rows, subscribes {@code copy} to the result, and returns what replaces the row of one key. */
    Consumer<Row> build(Job job, List<Row> rows, Copy copy) {
        if (!job.makers().contains(this)) {
            throw new IllegalArgumentException(job + " is measured only for " + job.makers() + ".");
        }
        return switch (this) {
            case WEIR -> WeirTables.build(job, rows, copy);
            case HAND -> HandWrittenTables.build(job, rows, copy);
            case GLAZED -> GlazedTables.topTen(rows, copy);
        };
    }
}

package dev.weir.benchmarks.report;

import static dev.weir.benchmarks.report.Figures.number;
import static dev.weir.benchmarks.report.Figures.time;
import static dev.weir.benchmarks.report.Figures.whole;

import dev.weir.benchmarks.tables.Job;
import dev.weir.benchmarks.tables.Maker;
import java.util.List;

/** One changed key in a table, beside hand-written code and Glazed Lists. */
final class KeyedTables {
    private KeyedTables() {}

    static Table times(Results results) {
        Table table = new Table(
                "Tables",
                "Nanoseconds from a `put` to the subscriber. The ratio is Weir's time divided by that of the"
                        + " hand-written code.",
                "Job",
                "Keys",
                "Weir",
                "By hand",
                "Ratio",
                "Glazed Lists");
        for (Job job : Job.values()) {
            for (int keys : Case.KEYS) {
                Score weir = results.of(Case.table(job, keys, Maker.WEIR));
                Score hand = results.of(Case.table(job, keys, Maker.HAND));
                Score glazed = results.of(Case.table(job, keys, Maker.GLAZED));
                table.row(
                        List.of(weir.nanos(), hand.nanos(), glazed.nanos()),
                        job.title(),
                        whole(keys),
                        time(weir),
                        time(hand),
                        number(weir.nanos() / hand.nanos()),
                        job.makers().contains(Maker.GLAZED) ? time(glazed) : "");
            }
        }
        return table;
    }
}

package dev.weir.benchmarks.report;

import static dev.weir.benchmarks.report.Figures.number;

import dev.weir.benchmarks.computeds.Contest;
import dev.weir.benchmarks.computeds.Workload;
import java.util.List;

/** Computeds and effects, beside alien-signals. */
final class ComputedTables {
    private ComputedTables() {}

    static Table times(Results results) {
        Table table = new Table(
                "Computeds and effects",
                "Nanoseconds an operation in the median round. The ratio is Weir's time divided by the peer's.",
                "Shape",
                "Weir",
                "alien-signals",
                "Ratio");
        Contest contest = results.computeds();
        double sumOfLogs = 0;
        for (Workload workload : Workload.values()) {
            double weir = contest.weir(workload);
            double peer = contest.peer(workload);
            sumOfLogs += Math.log(weir / peer);
            table.row(List.of(weir, peer), workload.title(), number(weir), number(peer), number(weir / peer));
        }
        double mean = Math.exp(sumOfLogs / Workload.values().length);
        table.row(List.of(mean), "Geometric mean", "", "", number(mean));
        return table;
    }
}

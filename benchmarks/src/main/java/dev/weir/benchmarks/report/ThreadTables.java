package dev.weir.benchmarks.report;

import static dev.weir.benchmarks.report.Figures.number;
import static dev.weir.benchmarks.report.Figures.time;

import dev.weir.benchmarks.threads.Route;
import java.util.List;

/** The inbound path, contention among writers, and readers. */
final class ThreadTables {
    private static final String RATES = "Millions of items a second from all threads together, and in brackets the"
            + " deliveries an item. The peer is a serialized `BehaviorProcessor`.";

    private ThreadTables() {}

    static Table inbound(Results results) {
        Table table = new Table("From a stream into a graph", RATES, "Threads", "`toSignal`", "`feed`", "Peer");
        for (int threads : List.of(1, 2)) {
            Score toSignal = results.of(Case.writers(Route.TO_SIGNAL, threads));
            Score feed = results.of(Case.writers(Route.FEED, threads));
            Score peer = results.of(Case.writers(Route.PROCESSOR, threads));
            table.row(List.of(toSignal.nanos(), feed.nanos()), number(threads), rate(toSignal), rate(feed), rate(peer));
        }
        return table;
    }

    static Table contention(Results results) {
        Table table = new Table("Contention", RATES, "Writers", "`set`", "Peer", "Weir ÷ peer");
        for (int writers : List.of(1, 2, 8)) {
            Score weir = results.of(Case.writers(Route.SET, writers));
            Score peer = results.of(Case.writers(Route.PROCESSOR, writers));
            table.row(
                    List.of(weir.nanos(), peer.nanos()),
                    number(writers),
                    rate(weir),
                    rate(peer),
                    number(peer.nanos() / weir.nanos()));
        }
        return table;
    }

    static Table readers(Results results) {
        Table table = new Table(
                "Readers",
                "Nanoseconds a `get()` on an idle graph. The ratio is the third time divided by the second.",
                "Signal",
                "One thread",
                "Two, a graph each",
                "Two, one signal",
                "Ratio");
        Score alone = results.of(Case.readers("alone"));
        Score apart = results.of(Case.readers("apart"));
        Score together = results.of(Case.readers("together"));
        double ratio = together.nanos() / apart.nanos();
        table.row(
                List.of(alone.nanos(), apart.nanos(), together.nanos()),
                "An up-to-date computed",
                time(alone),
                time(apart),
                time(together),
                number(ratio));
        return table;
    }

    private static String rate(Score score) {
        return Double.isNaN(score.nanos())
                ? Figures.MISSING
                : number(1_000 / score.nanos()) + " (" + number(score.deliveriesPerWrite()) + ")";
    }
}

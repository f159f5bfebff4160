package dev.weir.benchmarks.kafka;

import java.util.Locale;

/** What one run measured, in records a second, megabytes and seconds, and the manual's two tables that follow from it. */
record Results(
        int rows,
        double step,
        double dslOnRocksDb,
        double dslInMemory,
        double replay,
        double bareReplay,
        double live,
        double hashMapHeap,
        double tableHeap,
        double stepHeap,
        double recovery) {

    String measured() {
        return String.format(
                Locale.ROOT,
                """
                | Records a second | Weir | Peer | Ratio |
                | --- | ---: | ---: | ---: |
                | A step, beside the DSL's `groupBy` and `count` on RocksDB | %s |
                | The same, with the DSL's stores in memory | %s |
                | A table's replay, beside a consumer that fills a `HashMap` | %s |
                | A live table of %,d keys, regrouped | %,.0f | | |

                | Figure | Result |
                | --- | ---: |
                | Heap for %,d rows in a `HashMap`, with their strings | %.0f MB |
                | The same in a table | %.0f MB |
                | The same in a step, with its store, `until` and `groupBy` | %.0f MB |
                | From killing one of two instances until a table shows new records of every partition | %.1f s |
                """,
                compare(step, dslOnRocksDb),
                compare(step, dslInMemory),
                compare(replay, bareReplay),
                rows / 100,
                thousands(live),
                rows,
                hashMapHeap,
                tableHeap,
                stepHeap,
                recovery);
    }

    String estimate() {
        double machines = Math.ceil(10e6 / (thousands(step) / 2));
        double parts = machines * Bench.PARTITIONS * 50 * 10;
        return String.format(
                Locale.ROOT,
                """
                | What | Worked out as | Estimate |
                | --- | --- | ---: |
                | Machines for steps | 10 million ÷ half a step's rate | %,.0f |
                | Partitions | 4 for each of those machines | %,.0f |
                | Heap on each | 20 million rows ÷ machines × a step's heap for a row | %,.0f MB |
                | Written to the brokers | 10 million × 100 bytes × 2 topics, the input and the store's log, × 3 replicas | 6 GB/s |
                | Brokers for that | 6 GB/s ÷ 200 MB/s | 30 |
                | Web servers | 1 million ÷ 1,000 | 1,000 |
                | Parts a second | Partitions × 50 regions × 10 sends | %,.0f |
                | Share of each web server's table | Parts a second ÷ a live table's rate | %.0f%% |
                | Read from the brokers by the tables | Parts a second × 100 bytes × web servers | %.0f GB/s |
                """,
                machines,
                machines * Bench.PARTITIONS,
                20e6 / machines * stepHeap / rows,
                parts,
                100 * parts / live,
                parts * 100 * 1_000 / 1e9);
    }

    private static String compare(double weir, double peer) {
        return String.format(Locale.ROOT, "%,.0f | %,.0f | %.2f", thousands(weir), thousands(peer), weir / peer);
    }

    private static double thousands(double rate) {
        return Math.rint(rate / 1_000) * 1_000;
    }
}

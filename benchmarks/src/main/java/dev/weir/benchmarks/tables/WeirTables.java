package dev.weir.benchmarks.tables;

import static dev.weir.reactor.ReactorSignals.patches;
import static dev.weir.reactor.ReactorSignals.toFlux;

import dev.weir.Aggregate;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The jobs in Weir. */
final class WeirTables {
    private WeirTables() {}

    static Consumer<Row> build(Job job, List<Row> rows, Copy copy) {
        SignalGraph graph = SignalGraph.create();
        WritableSignalMap<Integer, Row> table = graph.signalMap();
        Consumer<Row> put = row -> table.put(row.key(), row);
        rows.forEach(put);
        switch (job) {
            case TOP ->
                toFlux(table.sorted(Row.LARGEST_FIRST).top(Job.RANKS))
                        .subscribe(
                                top -> copy.ranks(top, entry -> entry.getValue().amount()));
            case MAXIMUM ->
                subscribe(
                        table.groupBy((key, row) -> row.group()).aggregate(Aggregate.maxBy(Row.BY_AMOUNT)),
                        largest -> largest.orElseThrow().amount(),
                        copy);
            case SUM ->
                subscribe(
                        table.groupBy((key, row) -> row.group()).aggregate(Aggregate.summingLong(Row::amount)),
                        Long::longValue,
                        copy);
            case JOIN -> {
                WritableSignalMap<Integer, Long> rates = graph.signalMap();
                IntStream.range(0, job.groups()).forEach(customer -> rates.put(customer, Job.rateOf(customer)));
                SignalMap<Integer, Long> priced = table.join(rates, Row::group, (order, rate) -> order.amount() * rate);
                subscribe(priced, Long::longValue, copy);
            }
        }
        return put;
    }

    private static <T> void subscribe(SignalMap<Integer, T> result, ToLongFunction<T> amount, Copy copy) {
        patches(result).subscribe(patch -> copy.patch(patch.updated(), amount));
    }
}

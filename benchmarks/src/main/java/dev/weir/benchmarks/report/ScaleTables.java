package dev.weir.benchmarks.report;

import static dev.weir.benchmarks.report.Figures.number;
import static dev.weir.benchmarks.report.Figures.whole;

import dev.weir.benchmarks.scale.Structure;
import dev.weir.benchmarks.scale.Topology;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Memory, and time against the size of the graph. */
final class ScaleTables {
    private static final List<Map.Entry<String, String>> STAGES = List.of(
            Map.entry("build", "buildNanos"),
            Map.entry("first read", "firstReadNanos"),
            Map.entry("add effects", "observeNanos"),
            Map.entry("update", "updateNanos"),
            Map.entry("close", "closeNanos"));

    private ScaleTables() {}

    static Table memory(Results results) {
        Table table = new Table("Memory", "Retained heap by JOL, with edges and the user's lambdas.", "Nodes", "Bytes");
        double bytes = results.footprint();
        table.row(List.of(bytes), "A signal, a computed and an effect", whole(bytes));
        return table;
    }

    static Table growth(Results results) {
        Table table = bySize("Growth", "Nanoseconds a computed, by the number of computeds.");
        for (Topology topology : Topology.values()) {
            for (Map.Entry<String, String> stage : STAGES) {
                row(table, title(topology) + ": " + stage.getKey(), nodes -> {
                    Score score = results.of(Case.life(topology, nodes));
                    return score.counter(stage.getValue()) / score.counter("nodesBuilt");
                });
            }
        }
        return table;
    }

    static Table flat(Results results) {
        Table table = bySize("Incremental writes", "Nanoseconds a write, by the number of inputs, keys or computeds.");
        for (Structure structure : Structure.values()) {
            row(
                    table,
                    title(structure),
                    nodes -> results.of(Case.flat(structure, nodes)).nanos());
        }
        return table;
    }

    private static Table bySize(String heading, String caption) {
        return new Table(heading, caption, "Graph", "10,000", "100,000", "1,000,000", "1,000,000 ÷ 10,000");
    }

    private static void row(Table table, String title, Function<Integer, Double> nanosAtSize) {
        List<Double> nanos = Case.SIZES.stream().map(nanosAtSize).toList();
        double ratio = nanos.get(2) / nanos.get(0);
        table.row(nanos, title, number(nanos.get(0)), number(nanos.get(1)), number(nanos.get(2)), number(ratio));
    }

    private static String title(Enum<?> constant) {
        return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
    }
}

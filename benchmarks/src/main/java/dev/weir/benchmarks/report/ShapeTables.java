package dev.weir.benchmarks.report;

import static dev.weir.benchmarks.report.Figures.number;
import static dev.weir.benchmarks.report.Figures.time;
import static dev.weir.benchmarks.report.Figures.whole;

import dev.weir.benchmarks.shapes.Library;
import dev.weir.benchmarks.shapes.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The time and the allocation of a write, shape by shape. */
final class ShapeTables {
    private ShapeTables() {}

    static Table times(Results results) {
        Table table = new Table(
                "One write",
                "Nanoseconds a write, ± the standard deviation, and in brackets the deliveries a write. The ratio is"
                        + " Weir's time divided by that of the faster of Reactor and RxJava.",
                "Shape",
                "Weir",
                "Reactor",
                "RxJava",
                "JavaFX",
                "Ratio");
        for (Shape shape : Shape.values()) {
            double ratio = ratio(results, shape);
            table.row(
                    nanos(results, shape),
                    shape.title(),
                    eachLibrary(results, shape, ShapeTables::timeAndDeliveries),
                    number(ratio));
        }
        return table;
    }

    static Table allocation(Results results) {
        Table table = new Table(
                "Allocation",
                "Bytes a write, the user's boxed integers included. \"Weir's own\" is the same write with every"
                        + " integer boxed beforehand.",
                "Shape",
                "Weir",
                "Reactor",
                "RxJava",
                "JavaFX",
                "Weir's own");
        for (Shape shape : Shape.values()) {
            double own = results.of(Case.allocation(shape)).bytes();
            table.row(
                    List.of(own, results.of(Case.shape(shape, Library.WEIR)).bytes()),
                    shape.title(),
                    eachLibrary(results, shape, score -> whole(score.bytes())),
                    whole(own));
        }
        return table;
    }

    /** The times of a shape, in the order of {@link Library}. */
    static List<Double> nanos(Results results, Shape shape) {
        return Arrays.stream(Library.values())
                .map(library -> results.of(Case.shape(shape, library)).nanos())
                .toList();
    }

    private static double ratio(Results results, Shape shape) {
        double reactor = results.of(Case.shape(shape, Library.REACTOR)).nanos();
        double rxJava = results.of(Case.shape(shape, Library.RXJAVA)).nanos();
        return results.of(Case.shape(shape, Library.WEIR)).nanos() / Math.min(reactor, rxJava);
    }

    private static String timeAndDeliveries(Score score) {
        return Double.isNaN(score.nanos())
                ? Figures.MISSING
                : time(score) + " (" + whole(score.deliveriesPerWrite()) + ")";
    }

    private static String eachLibrary(Results results, Shape shape, Function<Score, String> cell) {
        return Arrays.stream(Library.values())
                .map(library -> cell.apply(results.of(Case.shape(shape, library))))
                .collect(Collectors.joining(" | "));
    }
}

package dev.weir.benchmarks.report;

import static dev.weir.benchmarks.report.Figures.met;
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
    /** No object is smaller than 16 bytes, so what rounds to zero is JMH's own allocation spread over the writes. */
    private static final double NO_BYTES = 0.5;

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
                "Ratio",
                "Target",
                "Met");
        for (Shape shape : Shape.values()) {
            double ratio = ratio(results, shape);
            table.row(
                    nanos(results, shape),
                    shape.title(),
                    eachLibrary(results, shape, ShapeTables::timeAndDeliveries),
                    number(ratio),
                    number(shape.target()),
                    met(ratio, shape.target()));
        }
        return table;
    }

    static Table allocation(Results results) {
        Table table = new Table(
                "Allocation",
                "Bytes a write, the user's boxed integers included. \"Weir's own\" is the same write with every"
                        + " integer boxed beforehand. Its target is 0.",
                "Shape",
                "Weir",
                "Reactor",
                "RxJava",
                "JavaFX",
                "Weir's own",
                "Met");
        for (Shape shape : Shape.values()) {
            double own = results.of(Case.allocation(shape)).bytes();
            table.row(
                    List.of(own, results.of(Case.shape(shape, Library.WEIR)).bytes()),
                    shape.title(),
                    eachLibrary(results, shape, score -> whole(score.bytes())),
                    whole(own),
                    met(own, NO_BYTES));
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

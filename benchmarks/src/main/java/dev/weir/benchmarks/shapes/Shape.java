package dev.weir.benchmarks.shapes;

import static java.util.stream.IntStream.range;

import dev.weir.benchmarks.Probe;
import java.util.List;

/** The graphs that are measured. Each is written once, so every library builds the same one. */
public enum Shape {
    SINGLE("One source, one subscriber"),
    DIAMOND("Diamond of 5 branches"),
    SERIES("10 diamonds in series"),
    CUTOFF("Cutoff with 50 maps behind it"),
    FOLD("Sum of 1,000 sources, one written"),
    FAN_OUT("One shared map, 1,000 subscribers"),
    PAUSED("Chain of 50 maps, subscriber paused"),
    CHAIN("Chain of 50 maps"),
    BRANCHES("50 branches of 2 maps, 50 subscribers");

    private final String title;

    Shape(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Builds the graph and returns its subscribers. */
    <N> List<Probe> build(Operators<N> op) {
        N source = op.source();
        return switch (this) {
            case SINGLE -> List.of(output(op, source));
            case DIAMOND -> List.of(output(op, diamond(op, source)));
            case SERIES -> List.of(output(op, series(op, source)));
            case CUTOFF -> List.of(output(op, chain(op, op.cutoff(source), 50)));
            case FOLD -> List.of(output(op, fold(op, source)));
            case FAN_OUT -> fanOut(op, source);
            case PAUSED -> List.of(op.subscribePaused(op.distinct(chain(op, source, 50))));
            case CHAIN -> List.of(output(op, chain(op, source, 50)));
            case BRANCHES -> branches(op, source);
        };
    }

    /** What every subscriber ends on when the source holds this value and no cutoff has stopped it. */
    int expected(int written) {
        return switch (this) {
            case SINGLE -> written;
            case DIAMOND -> 5 * written + 15;
            case SERIES -> 1024 * written + 3 * 1023;
            case FOLD -> written + 999 * Operators.INITIAL;
            case FAN_OUT -> written + 1;
            case CUTOFF, PAUSED, CHAIN -> written + 50;
            case BRANCHES -> written + 2;
        };
    }

    private static <N> Probe output(Operators<N> op, N last) {
        return op.subscribe(op.distinct(last));
    }

    private static <N> N chain(Operators<N> op, N input, int maps) {
        N last = input;
        for (int i = 0; i < maps; i++) {
            last = op.plus(last, 1);
        }
        return last;
    }

    private static <N> N diamond(Operators<N> op, N source) {
        return op.sum(range(1, 6).mapToObj(amount -> op.plus(source, amount)).toList());
    }

    private static <N> N series(Operators<N> op, N source) {
        N last = source;
        for (int i = 0; i < 10; i++) {
            N top = i == 0 ? source : op.share(last); // a source is shared already
            last = op.sum(op.plus(top, 1), op.plus(top, 2));
        }
        return last;
    }

    private static <N> N fold(Operators<N> op, N source) {
        return op.fold(range(0, 1_000)
                .mapToObj(i -> i == 500 ? source : op.idleSource())
                .toList());
    }

    private static <N> List<Probe> fanOut(Operators<N> op, N source) {
        N shared = op.share(op.distinct(op.plus(source, 1)));
        return range(0, 1_000).mapToObj(i -> op.subscribe(shared)).toList();
    }

    private static <N> List<Probe> branches(Operators<N> op, N source) {
        return range(0, 50).mapToObj(i -> output(op, chain(op, source, 2))).toList();
    }
}

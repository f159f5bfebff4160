package dev.weir.benchmarks.report;

import dev.weir.benchmarks.shapes.Library;
import dev.weir.benchmarks.shapes.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The time of a write as an SVG picture: a panel of bars for each shape, each on a linear scale of its own. */
final class Chart {
    private static final int COLUMNS = 3;
    private static final int PANEL_WIDTH = 300;
    private static final int PANEL_HEIGHT = 128;
    private static final int MARGIN = 20;
    private static final int HEADER = 56;
    private static final int LABEL_WIDTH = 58;
    private static final int LONGEST_BAR = 160;
    private static final int ROW_HEIGHT = 21;

    private Chart() {}

    static String svg(Results results) {
        List<Shape> shapes = Arrays.stream(Shape.values())
                .filter(shape -> ShapeTables.nanos(results, shape).stream().anyMatch(Double::isFinite))
                .toList();
        int width = MARGIN + COLUMNS * PANEL_WIDTH;
        int height = HEADER + (shapes.size() + COLUMNS - 1) / COLUMNS * PANEL_HEIGHT;
        StringBuilder svg = new StringBuilder(String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" role="img"
                     font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2933">
                <title>Nanoseconds a write in Weir, Reactor, RxJava and JavaFX</title>
                <rect width="%1$d" height="%2$d" fill="#ffffff"/>
                <text x="%3$d" y="30" font-size="15"><tspan font-weight="bold">Nanoseconds a write.</tspan>
                  Shorter is faster. Each panel has its own scale.</text>
                """, width, height, MARGIN));
        for (int i = 0; i < shapes.size(); i++) {
            int x = MARGIN + i % COLUMNS * PANEL_WIDTH;
            int y = HEADER + i / COLUMNS * PANEL_HEIGHT;
            panel(svg, results, shapes.get(i), x, y);
        }
        return svg.append("</svg>\n").toString();
    }

    private static void panel(StringBuilder svg, Results results, Shape shape, int x, int y) {
        double longest = ShapeTables.nanos(results, shape).stream()
                .filter(Double::isFinite)
                .reduce(0.0, Math::max);
        svg.append(String.format(Locale.ROOT, """
                <g transform="translate(%d %d)">
                <text y="10" font-weight="bold">%s</text>
                """, x, y, shape.title()));
        int top = 0;
        for (Library library : Library.values()) {
            top += ROW_HEIGHT;
            double nanos = results.of(Case.shape(shape, library)).nanos();
            long length = Double.isNaN(nanos) ? 0 : Math.max(1, Math.round(LONGEST_BAR * nanos / longest));
            String colour = library == Library.WEIR ? "#0b7285" : "#adb5bd";
            svg.append(String.format(
                    Locale.ROOT,
                    """
                    <g transform="translate(0 %d)"><text y="12">%s</text>
                      <rect x="%d" width="%d" height="15" fill="%s"/><text x="%d" y="12">%s</text></g>
                    """,
                    top,
                    library.title(),
                    LABEL_WIDTH,
                    length,
                    colour,
                    LABEL_WIDTH + length + 5,
                    Figures.number(nanos)));
        }
        svg.append("</g>\n");
    }
}

package dev.weir.benchmarks.report;

import java.util.ArrayList;
import java.util.List;

/** A section of the report: a heading, a caption and a Markdown table whose first column names the rows. */
final class Table {
    private final String heading;
    private final String caption;
    private final List<String> columns;
    private final List<String> rows = new ArrayList<>();

    Table(String heading, String caption, String... columns) {
        this.heading = heading;
        this.caption = caption;
        this.columns = List.of(columns);
    }

    /** Adds a row if any of the figures that it rests on was measured. */
    void row(List<Double> restsOn, String... cells) {
        if (restsOn.stream().anyMatch(Double::isFinite)) {
            rows.add(line(List.of(cells)));
        }
    }

    /** The section, or nothing if it has no rows. */
    String markdown() {
        if (rows.isEmpty()) {
            return "";
        }
        String rule = "| --- |" + " ---: |".repeat(columns.size() - 1) + "\n";
        return "## " + heading + "\n\n" + caption + "\n\n" + line(columns) + rule + String.join("", rows) + "\n";
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}

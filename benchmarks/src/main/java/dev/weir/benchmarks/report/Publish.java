package dev.weir.benchmarks.report;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code benchmarks/run --publish} starts. It copies the tables and the chart of the last run into the manual,
 * which names each table in a comment above it. Its arguments are the folder of results and that of the manual.
 */
public final class Publish {
    private static final String ROWS = "((?:\\|.*\\n)*)";
    private static final Pattern PLACE = Pattern.compile("(<!-- results: (.+) -->\\n)" + ROWS);

    private Publish() {}

    public static void main(String[] args) throws IOException {
        Path results = Path.of(args[0]);
        Path page = Path.of(args[1], "performance.md");
        try {
            if (!Files.exists(results.resolve("results.md"))) {
                throw new IllegalArgumentException("There are no results in " + results + ". Run benchmarks/run.");
            }
            Files.writeString(page, fill(Files.readString(page), Files.readString(results.resolve("results.md"))));
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
        Files.copy(results.resolve("shapes.svg"), Path.of(args[1], "images", "shapes.svg"), REPLACE_EXISTING);
        System.out.println("Updated " + page + " and its chart. Check its prose, and the README, against them.");
    }

    /** The page with each of its tables replaced. It shows one run, so a report that lacks a figure is refused. */
    static String fill(String page, String report) {
        List<String> lacking = new ArrayList<>();
        String filled = PLACE.matcher(page).replaceAll(place -> {
            Matcher table = Pattern.compile("## " + Pattern.quote(place.group(2)) + "\\n\\n.*\\n\\n" + ROWS)
                    .matcher(report);
            if (!table.find() || table.group(1).contains("| " + Figures.MISSING + " ")) {
                lacking.add(place.group(2));
                return "";
            }
            return Matcher.quoteReplacement(place.group(1) + table.group(1));
        });
        if (!lacking.isEmpty()) {
            throw new IllegalArgumentException(
                    "The last run did not measure all of " + lacking + ". Run benchmarks/run with no filter.");
        }
        return filled;
    }
}

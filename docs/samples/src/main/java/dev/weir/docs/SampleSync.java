package dev.weir.docs;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills each Java block of a Markdown page from the source file that the comment above it names. CONTRIBUTING.md has
 * the format.
 *
 * <p>It is one file with no dependencies so that {@code java SampleSync.java} runs it without a build.
 */
final class SampleSync {
    private static final Pattern TIE = Pattern.compile("\\s*<!-- sample: ([^#\\s]+)(?:#([\\w-]+))? -->\\s*");
    private static final Pattern FENCE = Pattern.compile("(\\s*)(`{3,}|~{3,})\\s*([^`\\s]*)[^`]*");
    private static final Pattern COMPILED = Pattern.compile("(.+/)?src/(main|test)/java/.+\\.java");
    private static final String START = "// sample: ";
    private static final String END = "// end sample";

    private final Path root;

    SampleSync(Path root) {
        this.root = root;
    }

    /** Rewrites the given pages, or all of them. The working directory is the repository's root. */
    public static void main(String[] args) throws IOException {
        SampleSync sync = new SampleSync(Path.of(""));
        List<Path> pages = args.length == 0
                ? sync.pages()
                : Arrays.stream(args).map(Path::of).toList();
        boolean failed = false;
        for (Path page : pages) {
            try {
                List<String> filled = sync.fill(page);
                if (!filled.equals(Files.readAllLines(page))) {
                    Files.writeString(page, String.join("\n", filled) + "\n");
                    System.out.println("Updated " + page);
                }
            } catch (IllegalArgumentException e) {
                System.err.println(e.getMessage());
                failed = true;
            }
        }
        System.exit(failed ? 1 : 0);
    }

    /** Every Markdown file outside build output and hidden folders. */
    List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>();
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                String name = String.valueOf(folder.getFileName());
                boolean skip = !folder.equals(root) && (name.startsWith(".") || name.equals("target"));
                return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (file.toString().endsWith(".md")) {
                    pages.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return pages.stream().sorted().toList();
    }

    /**
     * The lines that the page should have.
     *
     * @throws IllegalArgumentException if a Java block is tied to nothing, or to something that does not exist
     */
    List<String> fill(Path page) throws IOException {
        List<String> lines = Files.readAllLines(page);
        List<String> filled = new ArrayList<>();
        int at = 0;
        while (at < lines.size()) {
            filled.add(lines.get(at));
            Matcher fence = FENCE.matcher(lines.get(at));
            if (fence.matches()) {
                String place = page + ":" + (at + 1);
                int end = closingFence(lines, at, fence.group(2), place);
                if (fence.group(3).equalsIgnoreCase("java")) {
                    for (String line : sample(at == 0 ? "" : lines.get(at - 1), place)) {
                        filled.add(line.isEmpty() ? line : fence.group(1) + line);
                    }
                } else {
                    filled.addAll(lines.subList(at + 1, end));
                }
                filled.add(lines.get(end));
                at = end;
            }
            at++;
        }
        return filled;
    }

    private static int closingFence(List<String> lines, int opening, String fence, String place) {
        for (int at = opening + 1; at < lines.size(); at++) {
            if (lines.get(at).strip().equals(fence)) {
                return at;
            }
        }
        throw new IllegalArgumentException(place + ": this block is never closed.");
    }

    private List<String> sample(String comment, String place) throws IOException {
        Matcher tie = TIE.matcher(comment);
        if (!tie.matches()) {
            throw new IllegalArgumentException(
                    place + ": this Java block is tied to no source. Put <!-- sample: path#region --> above it.");
        }
        String file = tie.group(1);
        if (!COMPILED.matcher(file).matches() || !Files.isRegularFile(root.resolve(file))) {
            throw new IllegalArgumentException(place + ": " + file + " is not a source file of any module.");
        }
        List<String> source = Files.readAllLines(root.resolve(file));
        String name = tie.group(2);
        if (name == null) {
            return source.stream().filter(line -> !isMarker(line)).toList();
        }
        return region(source, name, place + ": the region '" + name + "' of " + file);
    }

    /** Joins the parts that are marked with this name, with a blank line between them. */
    private static List<String> region(List<String> source, String name, String description) {
        List<String> joined = new ArrayList<>();
        for (int start = 0; start < source.size(); start++) {
            if (!source.get(start).strip().equals(START + name)) {
                continue;
            }
            int end = start + 1;
            while (end < source.size() && !isMarker(source.get(end))) {
                end++;
            }
            if (end == source.size() || !source.get(end).strip().equals(END)) {
                throw new IllegalArgumentException(description + " has no '" + END + "'.");
            }
            if (!joined.isEmpty()) {
                joined.add("");
            }
            String part = String.join("\n", source.subList(start + 1, end)).stripTrailing();
            part.stripIndent().lines().dropWhile(String::isEmpty).forEach(joined::add);
        }
        if (joined.isEmpty()) {
            throw new IllegalArgumentException(description + " is missing or empty.");
        }
        return joined;
    }

    private static boolean isMarker(String line) {
        return line.strip().startsWith(START) || line.strip().equals(END);
    }
}

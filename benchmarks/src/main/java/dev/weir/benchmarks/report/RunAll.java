package dev.weir.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.weir.benchmarks.computeds.Contest;
import dev.weir.benchmarks.scale.Footprint;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What {@code benchmarks/run} starts. Its arguments are the build folder, an optional filter and any JMH options. */
public final class RunAll {
    private static final String MEMORY = "memory";
    private static final String COMPUTEDS = "computeds";
    private static final int USUAL_FORKS = 3;

    private RunAll() {}

    public static void main(String[] args) throws IOException {
        boolean filtered = args.length > 1 && !args[1].startsWith("-");
        try {
            Predicate<String> filter = Pattern.compile(filtered ? args[1] : "").asPredicate();
            Options options = new CommandLineOptions(Arrays.copyOfRange(args, filtered ? 2 : 1, args.length));
            System.exit(run(Path.of(args[0]), filter, options) ? 0 : 1);
        } catch (PatternSyntaxException | CommandLineOptionException e) {
            System.err.println("Usage: benchmarks/run [regular expression] [JMH options]\n" + e.getMessage());
            System.exit(2);
        }
    }

    /** Returns whether something was selected and all of it gave the right values. */
    private static boolean run(Path target, Predicate<String> filter, Options options) throws IOException {
        List<Case> cases = Case.all().stream().filter(c -> filter.test(c.id())).toList();
        if (cases.isEmpty() && !filter.test(MEMORY) && !filter.test(COMPUTEDS)) {
            System.err.println("The filter matches none of these:\n" + COMPUTEDS + "\n" + MEMORY);
            Case.all().forEach(c -> System.err.println(c.id()));
            return false;
        }
        if (!options.getIncludes().isEmpty()) {
            System.err.println("Give one filter, ahead of the JMH options. Left over: " + options.getIncludes());
            return false;
        }
        Path folder = Files.createDirectories(target.resolve("results"));
        Path logFile = folder.resolve("jmh.log");
        Map<Case, Score> scores = new HashMap<>();
        List<String> failed = new ArrayList<>();
        Files.writeString(logFile, "");
        Contest computeds = new Contest();
        if (filter.test(COMPUTEDS)) {
            System.out.println(COMPUTEDS);
            try {
                computeds = Contest.run(
                        target.resolve("js/rounds.js"), options.getForkCount().orElse(USUAL_FORKS));
            } catch (IOException e) {
                failed.add(COMPUTEDS);
                System.out.println("failed: " + e.getMessage());
            }
        }
        for (Case next : cases) {
            System.out.printf("%2d/%d %-28s ", cases.indexOf(next) + 1, cases.size(), next.id());
            // JMH closes its output after each case.
            try (PrintStream log = new PrintStream(Files.newOutputStream(logFile, APPEND), true, UTF_8)) {
                Score score = Score.of(measure(next, options, log));
                scores.put(next, score);
                System.out.println(Figures.number(score.nanos()) + " ns");
            } catch (RunnerException e) {
                failed.add(next.id());
                System.out.println("failed: " + e.getMessage() + "; see " + logFile);
            }
        }
        double footprint = filter.test(MEMORY) ? Footprint.bytesOfSignalComputedAndEffect() : Double.NaN;
        write(folder, new Results(scores, computeds, footprint), failed);
        return failed.isEmpty();
    }

    private static RunResult measure(Case next, Options given, PrintStream log) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .parent(given)
                .include(Pattern.quote(next.benchmark()))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
        next.parameters().forEach((name, value) -> options.param(name, value.toString()));
        return new Runner(options.build(), OutputFormatFactory.createFormatInstance(log, VerboseMode.NORMAL))
                .runSingle();
    }

    private static void write(Path folder, Results results, List<String> failed) throws IOException {
        String failures = failed.isEmpty() ? "" : "**Failed:** " + String.join(", ", failed) + "\n\n";
        String markdown = "# Benchmark results\n\n" + Report.machine() + "\n\n" + failures + Report.tables(results);
        Files.writeString(folder.resolve("results.md"), markdown);
        Files.writeString(folder.resolve("shapes.svg"), Chart.svg(results));
        System.out.println("\n" + markdown + "Wrote results.md, shapes.svg and jmh.log to " + folder);
    }
}

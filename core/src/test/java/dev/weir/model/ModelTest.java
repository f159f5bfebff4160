package dev.weir.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/**
 * Plays {@code weir.model.count} scenarios, from the seed {@code weir.model.seed} upward, on {@code weir.model.threads}
 * threads. With a seed and no count, it plays just that one. It stops after {@code weir.model.faults} failing seeds.
 */
class ModelTest {
    private static final int USUAL_COUNT = 3_000;
    private static final Duration HANG = Duration.ofMinutes(1);
    /** How many seeds are handed to the threads ahead of the one whose verdict is awaited. */
    private static final int AHEAD = 256;

    @Test
    void randomHistoriesAgreeWithAModelThatRecomputesEverything() throws InterruptedException {
        Long seed = Long.getLong("weir.model.seed");
        long first = seed == null ? 0 : seed;
        long end = first + Long.getLong("weir.model.count", seed == null ? USUAL_COUNT : 1);
        int mostFaults = Integer.getInteger("weir.model.faults", 1);
        ExecutorService players = Executors.newFixedThreadPool(
                Integer.getInteger("weir.model.threads", Runtime.getRuntime().availableProcessors()),
                ModelTest::daemon);
        Deque<Future<String>> verdicts = new ArrayDeque<>();
        List<String> faults = new ArrayList<>();
        try {
            for (long next = first, handedOut = first; next < end && faults.size() < mostFaults; next++) {
                for (; handedOut < Math.min(end, next + AHEAD); handedOut++) {
                    long playing = handedOut;
                    verdicts.add(players.submit(() -> verdictOn(playing)));
                }
                String fault = await(next, verdicts.remove());
                if (fault != null) {
                    faults.add(fault);
                }
            }
        } finally {
            players.shutdownNow();
        }
        assertThat(faults).withFailMessage(() -> String.join("\n\n", faults)).isEmpty();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "model");
        thread.setDaemon(true);
        return thread;
    }

    private static String await(long seed, Future<String> verdict) throws InterruptedException {
        try {
            return verdict.get(HANG.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            return "Seed " + seed + " hangs";
        } catch (ExecutionException e) {
            return "Seed " + seed + " threw " + Run.describe(e.getCause());
        }
    }

    /** Null if the seed passes. */
    private static String verdictOn(long seed) {
        Scenario scenario = Scenario.generate(seed);
        if (Run.play(scenario).fault().isEmpty()) {
            return null;
        }
        Scenario smallest = Shrinker.shrink(scenario);
        Referee referee = Run.play(smallest);
        return String.join(
                "\n",
                "Seed " + seed + " fails; repeat it with -Dweir.model.seed=" + seed + ". Its shortest form:",
                smallest.describeGraph(),
                "",
                String.join("\n", referee.history()),
                "FAULT: "
                        + referee.fault()
                                .orElse("it did not come again, so the graph depends on more than its history"));
    }
}

package dev.weir.model;

import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/**
 * Plays {@code weir.model.count} scenarios, from the seed {@code weir.model.seed} upward. With a seed and no count, it
 * plays just that one.
 */
class ModelTest {
    private static final int USUAL_COUNT = 3_000;
    private static final Duration HANG = Duration.ofMinutes(1);

    @Test
    void randomHistoriesAgreeWithAModelThatRecomputesEverything() {
        Long seed = Long.getLong("weir.model.seed");
        long first = seed == null ? 0 : seed;
        long count = Long.getLong("weir.model.count", seed == null ? USUAL_COUNT : 1);
        for (long next = first; next < first + count; next++) {
            Scenario scenario = Scenario.generate(next);
            Referee referee = assertTimeoutPreemptively(HANG, () -> Run.play(scenario), "Seed " + next + " hangs");
            if (referee.fault().isPresent()) {
                fail(report(next));
            }
        }
    }

    static String report(long seed) {
        Scenario smallest = Shrinker.shrink(Scenario.generate(seed));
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

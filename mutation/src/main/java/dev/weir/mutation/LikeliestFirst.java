package dev.weir.mutation;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.pitest.classinfo.ClassName;
import org.pitest.classpath.CodeSource;
import org.pitest.coverage.BlockCoverage;
import org.pitest.coverage.CoverageData;
import org.pitest.coverage.CoverageDatabase;
import org.pitest.coverage.TestInfo;
import org.pitest.mutationtest.build.DefaultTestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiserFactory;

/**
 * Chooses the tests for a mutant. Nearly every test covers the kernel, and PIT would run them all for each survivor there.
 * This runs first the quick tests that reach rarely covered blocks, above all in the mutated class, and stops when a budget
 * of time is spent. A test that is left out can only lower the score.
 */
public final class LikeliestFirst implements TestPrioritiserFactory {
    /** What a rare block of another class is worth, against one of the mutated class. */
    private static final double ELSEWHERE = 0.01;

    /** What JUnit takes to start any test. */
    private static final int START_MILLIS = 3;

    @Override
    public TestPrioritiser makeTestPrioritiser(Properties settings, CodeSource code, CoverageDatabase coverage) {
        TestPrioritiser covering = new DefaultTestPrioritiser(coverage);
        if (!(coverage instanceof CoverageData measured)) {
            return covering; // PIT is only counting mutants.
        }
        long budget = Long.parseLong(settings.getProperty("budgetMillis"));
        Rarity rarity = new Rarity(measured.createCoverage());
        return mutant -> {
            List<TestInfo> tests = new ArrayList<>(covering.assignTests(mutant));
            tests.sort(comparingDouble(test -> millis(test) / rarity.of(test, mutant.getClassName())));
            return within(budget, tests);
        };
    }

    private static List<TestInfo> within(long budget, List<TestInfo> tests) {
        List<TestInfo> chosen = new ArrayList<>();
        long spent = 0;
        for (TestInfo test : tests) {
            if (spent < budget) {
                chosen.add(test);
                spent += millis(test);
            }
        }
        return chosen;
    }

    private static int millis(TestInfo test) {
        return test.getTime() + START_MILLIS;
    }

    @Override
    public String description() {
        return "The likeliest tests first, within a budget";
    }

    /** Each block is worth 1, shared among the tests that cover it. */
    private static final class Rarity {
        private final Map<ClassName, Map<String, Double>> byClass = new HashMap<>();
        private final Map<String, Double> overall = new HashMap<>();

        Rarity(List<BlockCoverage> blocks) {
            for (BlockCoverage block : blocks) {
                ClassName type = block.getBlock().getLocation().getClassName();
                Map<String, Double> inClass = byClass.computeIfAbsent(type, unused -> new HashMap<>());
                double share = 1.0 / block.getTests().size();
                for (String test : block.getTests()) {
                    inClass.merge(test, share, Double::sum);
                    overall.merge(test, share, Double::sum);
                }
            }
        }

        double of(TestInfo test, ClassName mutated) {
            return byClass.getOrDefault(mutated, Map.of()).getOrDefault(test.getName(), 0.0)
                    + ELSEWHERE * overall.getOrDefault(test.getName(), 0.0);
        }
    }
}

package dev.weir.streams.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.reactivestreams.tck.TestEnvironment;
import org.testng.SkipException;
import org.testng.annotations.Test;

/**
 * Runs the rules of a TCK verification as JUnit tests. The TCK skips a rule that it is unable to run, and an optional
 * rule that fails; here either is a failure. Only the placeholders that it names {@code untested_} are left out.
 */
final class Rules {
    private static final long EXPECTED_SIGNAL_MILLIS = 20_000;
    private static final long NO_SIGNAL_MILLIS = 10;
    private static final long POLL_MILLIS = 5;

    /** The TCK gives the JVM a fixed 100 ms to enqueue a cleared reference. A real leak fails every attempt. */
    private static final int ATTEMPTS_AT_COLLECTION = 5;

    private Rules() {}

    static TestEnvironment environment() {
        return new TestEnvironment(EXPECTED_SIGNAL_MILLIS, NO_SIGNAL_MILLIS, POLL_MILLIS);
    }

    /** One test for each rule, on a fresh verification, which is closed after it. */
    static Stream<DynamicTest> of(Class<?> kit, int requiredRules, Supplier<AutoCloseable> verifications) {
        List<Method> rules = Arrays.stream(kit.getMethods())
                .filter(method -> method.isAnnotationPresent(Test.class))
                .filter(method -> !method.getName().startsWith("untested_"))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
        assertThat(rules)
                .filteredOn(rule -> rule.getName().startsWith("required_"))
                .hasSize(requiredRules);
        return rules.stream().map(rule -> dynamicTest(rule.getName(), () -> verify(rule, verifications)));
    }

    private static void verify(Method rule, Supplier<AutoCloseable> verifications) throws Throwable {
        int attemptsLeft = rule.getName().contains("spec313") ? ATTEMPTS_AT_COLLECTION : 1;
        while (true) {
            try (AutoCloseable verification = verifications.get()) {
                rule.invoke(verification);
                return;
            } catch (InvocationTargetException e) {
                if (e.getCause() instanceof SkipException skip) {
                    throw new AssertionError(rule.getName() + " was skipped: " + skip.getMessage(), skip);
                }
                if (--attemptsLeft == 0) {
                    throw new AssertionError(rule.getName() + " failed", e.getCause());
                }
            }
        }
    }
}

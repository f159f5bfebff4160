package dev.weir.benchmarks.report;

import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;

/**
 * What one case measured. A figure that was not measured is NaN, as is all that is derived from it.
 *
 * @param nanos the mean time of an operation
 * @param deviation the standard deviation of that time over all measured iterations
 * @param secondary JMH's counters and profiler results, by name
 */
record Score(double nanos, double deviation, Map<String, Double> secondary) {
    static final Score MISSING = new Score(Double.NaN, Double.NaN, Map.of());

    static Score of(RunResult run) {
        Map<String, Double> secondary = new HashMap<>();
        run.getSecondaryResults().forEach((name, result) -> secondary.put(name, result.getScore()));
        return new Score(
                run.getPrimaryResult().getScore(),
                run.getPrimaryResult().getStatistics().getStandardDeviation(),
                secondary);
    }

    double bytes() {
        return counter("gc.alloc.rate.norm");
    }

    double deliveriesPerWrite() {
        return counter("deliveries") / counter("writes");
    }

    double counter(String name) {
        return secondary.getOrDefault(name, Double.NaN);
    }
}

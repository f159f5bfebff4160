package dev.weir.benchmarks.report;

import dev.weir.benchmarks.computeds.Contest;
import java.util.Map;

/**
 * All that one run measured.
 *
 * @param footprint the bytes of a signal, a computed and an effect, or NaN
 */
record Results(Map<Case, Score> scores, Contest computeds, double footprint) {
    Score of(Case measured) {
        return scores.getOrDefault(measured, Score.MISSING);
    }
}

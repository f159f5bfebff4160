package dev.weir.benchmarks.computeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContestTest {
    /** The tallies are those that {@code rounds.js} prints for alien-signals. */
    @ParameterizedTest
    @CsvSource({
        "CHAIN, 1001/1549550",
        "BRANCHES, 50050/76251275",
        "DIAMOND, 1001/7507510",
        "TRIANGLE, 1001/15050055",
        "CUT_OFF, 1/4",
        "REPEATED, 1001/44985000",
        "FLIPPING, 1001/14980000",
        "ARRAY, 1100/1500600",
        "LAYERS, 1001000/-34488515",
        "EFFECT, 1000/1000000"
    })
    void effectsRunAsOftenAndSeeTheSameAsInThePeer(Workload workload, String tally) {
        assertThat(Rounds.tallyOf(workload)).isEqualTo(tally);
    }

    @Test
    void librariesThatDisagreeGetNoTimes() {
        assertThatIOException()
                .isThrownBy(() -> new Contest().add("chain 2/7 10.0", "chain 3/7 10.0"))
                .withMessageContainingAll("chain", "2/7", "3/7");
    }
}

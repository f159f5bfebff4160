package dev.weir.examples.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.Console;
import org.junit.jupiter.api.Test;

class ConsoleProgramsTest {
    @Test
    void combineLatestEmitsAWrongTotalForEachChangeAndWeirNone() {
        assertThat(Console.capture(() -> Diamond.main(new String[0])).lines())
                .containsExactly("combineLatest: 1999 totals, 999 wrong", "Weir: 1000 totals, 0 wrong");
    }

    @Test
    void bothLibrariesHearEachChangeOnce() {
        var lines =
                Console.capture(() -> MixedStreams.main(new String[0])).lines().toList();

        assertThat(lines)
                .filteredOn(line -> line.startsWith("Flux"))
                .map(line -> line.replaceAll("\\D", ""))
                .containsExactly("1000", "1500", "2250", "750");
        assertThat(lines)
                .filteredOn(line -> line.startsWith("Flowable"))
                .containsExactly(
                        "Flowable: within the limit", "Flowable: over the limit", "Flowable: within the limit");
    }
}

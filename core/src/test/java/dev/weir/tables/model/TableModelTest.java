package dev.weir.tables.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Random pipelines of all the operators, under batches, undone transactions, subscribers without demand and a moving clock.
 * Whatever anyone is shown must be what a plain loop over the entries gives.
 *
 * <p>{@code -Dweir.tables.seed} and {@code -Dweir.tables.count} choose other seeds.
 */
class TableModelTest {
    @Test
    void everyResultIsWhatAPlainLoopGives() {
        long first = Long.getLong("weir.tables.seed", 0);
        List<String> faults = LongStream.range(first, first + Long.getLong("weir.tables.count", 3_000))
                .mapToObj(TableModelTest::faultOf)
                .filter(Objects::nonNull)
                .limit(50)
                .sorted(Comparator.comparing(String::length))
                .limit(3)
                .toList();

        assertThat(faults).as("the shortest stories of a fault").isEmpty();
    }

    private static String faultOf(long seed) {
        String fault = new Session(seed).run();
        return fault == null ? null : "\nSeed " + seed + ": " + fault;
    }
}

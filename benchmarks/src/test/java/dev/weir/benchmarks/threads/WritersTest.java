package dev.weir.benchmarks.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritersTest {
    @ParameterizedTest
    @EnumSource
    void aLoneWriterHasEveryItemDelivered(Route route) throws Exception {
        try (Writers writers = new Writers(route, 1)) {
            writers.burst(2_000);

            assertThat(writers.deliveries()).isEqualTo(1 + 2_000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void burstsFromEightThreadsEachEndOnALastValue(Route route) throws Exception {
        try (Writers writers = new Writers(route, 8)) {
            writers.burst(4_000);
            writers.burst(4_000);

            assertThat(writers.deliveries()).isBetween(3L, 8L + 8_000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBurstIsCompleteOnlyOnceItsLastValueHasArrived(Route route) {
        try (SignalGraph graph = SignalGraph.create()) {
            Target target = route.open(graph, 1);

            target.entries().get(0).accept(1);
            assertThat(target.arrival().isComplete(List.of(2), 2)).isFalse();

            target.entries().get(0).accept(2);
            assertThat(target.arrival().isComplete(List.of(2), 2)).isTrue();
        }
    }
}

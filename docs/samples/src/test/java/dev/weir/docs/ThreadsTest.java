package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Observation;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The samples of docs/threads.md. */
class ThreadsTest extends Samples {
    @Test
    void aTransactionThatThrowsIsUndone() {
        // sample: transaction
        WritableSignal<Integer> cash = graph.signal(100);
        WritableSignal<Integer> shares = graph.signal(0);
        Runnable buy = () -> {
            shares.update(n -> n + 1);
            cash.update(c -> c - 60);
            if (cash.get() < 0) {
                throw new IllegalStateException("Not enough cash");
            }
        };

        graph.transaction(buy);
        assertThatThrownBy(() -> graph.transaction(buy)).hasMessage("Not enough cash");

        List<Integer> both = graph.read(() -> List.of(cash.get(), shares.get()));
        assertThat(both).containsExactly(40, 1);
        // end sample
    }

    @Test
    void aManualGraphMovesOnStabilize() {
        // sample: manual
        try (SignalGraph stepped = SignalGraph.builder().manualStabilization().build()) {
            WritableSignal<Integer> input = stepped.signal(1);
            Observation<Integer> doubled = stepped.observe(input.map(n -> 2 * n));

            input.set(5);
            assertThat(doubled.value()).isEqualTo(2);

            stepped.stabilize();
            assertThat(doubled.value()).isEqualTo(10);
        }
        // end sample
    }
}

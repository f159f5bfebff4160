package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Observation;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The samples of docs/inspecting.md. */
class InspectingTest extends Samples {
    @Test
    void statsCountTheWorkOfAWrite() {
        // sample: stats
        WritableSignal<Integer> n = graph.signal(1);
        Observation<String> parity = graph.observe(n.map(v -> v % 2).map(bit -> bit == 0 ? "even" : "odd"));

        long before = graph.stats().recomputed();
        n.set(3); // the remainder runs and is unchanged, so the word does not run
        assertThat(graph.stats().recomputed() - before).isEqualTo(1);
        // end sample
        assertThat(parity.value()).isEqualTo("odd");
    }

    @Test
    void theDrawingIsWhatThePageShows() throws IOException {
        try (SignalGraph graph = SignalGraph.builder().name("shop").build()) {
            // sample: dot
            Signal<Integer> gross = graph.signal(1_000).named("gross");
            Signal<Integer> fee = gross.map(g -> g / 100).named("fee");
            graph.effect("audit", fee::get);

            String dot = graph.toDot();
            // end sample
            assertShown("docs/inspecting.md", dot);
        }
    }
}

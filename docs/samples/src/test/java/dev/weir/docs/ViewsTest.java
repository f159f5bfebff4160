package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.WritableSignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Frame;
import dev.weir.streams.MapPatch;
import dev.weir.streams.SignalView;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

/** The sample of views in docs/backpressure.md. */
class ViewsTest extends Samples {
    @Test
    void aFrameHasWhatChanged() {
        // sample: frames
        WritableSignalMap<String, Integer> stock = graph.signalMap();
        SignalView view = SignalView.of(graph)
                .with("shop", graph.constant("Corner"))
                .with("kinds", stock.size())
                .with("stock", stock);

        StepVerifier.create(ReactorSignals.frames(view))
                .assertNext(first -> assertThat(first.values()).containsOnlyKeys("shop", "kinds"))
                .then(() -> stock.put("tea", 3))
                .expectNext(new Frame(Map.of("kinds", 1), Map.of("stock", new MapPatch<>(Map.of("tea", 3), Set.of()))))
                .thenCancel()
                .verify(Duration.ofSeconds(10));
        // end sample
    }
}

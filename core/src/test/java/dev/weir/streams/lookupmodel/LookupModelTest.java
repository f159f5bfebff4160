package dev.weir.streams.lookupmodel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.testing.TestGraphs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Random graphs of lookups, whose answers come late, empty, failed or never. {@code -Dweir.lookups.seeds} sets how many,
 * and {@code -Dweir.lookups.seed} the first.
 */
class LookupModelTest {
    private static final int STEPS = 150;

    @RegisterExtension
    final TestGraphs graphs = new TestGraphs();

    @Test
    void valuesAreFreshCallsAreBoundedAndNothingIsLeft() {
        long first = Long.getLong("weir.lookups.seed", 0);
        for (long seed = first; seed < first + Long.getLong("weir.lookups.seeds", 300); seed++) {
            // Noting where each node was created takes most of a debug graph's time.
            try (SignalGraph graph = seed % 30 == 0 ? graphs.create() : graphs.createUnchecked()) {
                World world = new World(graph, seed);
                try {
                    run(world);
                } catch (AssertionError | RuntimeException failure) {
                    throw new AssertionError("Seed " + seed + " fails after " + world.history, failure);
                }
            }
        }
    }

    private void run(World world) {
        Referee referee = new Referee(world);
        for (int step = 0; step < STEPS; step++) {
            world.step();
            referee.check();
        }
        world.observers.forEach(observer -> observer.close().run());
        world.library.advanceMillis(36_000);

        assertThat(world.calls).as("calls at the end").noneMatch(Call::isOpen);
        assertThat(world.library.pendingTimers()).as("timers at the end").isZero();
        assertThat(graphs.takeErrors()).isEmpty();
    }
}

package dev.weir.benchmarks.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.SignalGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScaleTest {
    @ParameterizedTest
    @EnumSource
    void aLifePassesItsOwnChecks(Topology topology) {
        LifeBenchmark.Run run = new LifeBenchmark.Run();
        run.topology = topology;
        run.nodes = 100;

        new LifeBenchmark().live(run);

        assertThat(run.nodesBuilt).isEqualTo(100);
    }

    @ParameterizedTest
    @EnumSource
    void aStructureAcceptsOnlyTheValueLastWritten(Structure structure) {
        try (SignalGraph graph = SignalGraph.create()) {
            Structure.Built built = structure.build(graph, 100);

            built.write().accept(1_001);
            built.write().accept(1_002);

            assertThatIllegalStateException().isThrownBy(() -> built.check().accept(1_001));
            built.check().accept(1_002);
        }
    }
}

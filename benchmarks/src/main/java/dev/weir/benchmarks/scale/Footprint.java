package dev.weir.benchmarks.scale;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.benchmarks.Checks;
import org.openjdk.jol.info.GraphStats;

/** The heap that a graph retains, as JOL measures it. */
public final class Footprint {
    private static final int TRIPLES = 10_000;

    private Footprint() {}

    /**
     * The bytes of a signal, a computed that reads it and an effect that reads the computed, with their edges and the
     * user's two lambdas. It compares two sizes of graph, so that what a graph has only once cancels out.
     */
    public static double bytesOfSignalComputedAndEffect() {
        System.setProperty("jol.magicFieldOffset", "true"); // without it JOL cannot look into lambdas
        System.setProperty("jol.skipDynamicAttach", "true"); // the offsets of fields give it the sizes
        return (double) (retained(2 * TRIPLES) - retained(TRIPLES)) / TRIPLES;
    }

    private static long retained(int triples) {
        try (SignalGraph graph = SignalGraph.create()) {
            int[] seen = {0};
            for (int i = 0; i < triples; i++) {
                WritableSignal<Integer> signal = graph.signal(1);
                Signal<Integer> computed = graph.computed(() -> signal.get() + 1);
                graph.effect(() -> seen[0] += computed.get());
            }
            Checks.expect("The sum that the effects saw", 2L * triples, seen[0]);
            return GraphStats.parseInstance(graph).totalSize(); // the graph owns the effects, which reach the rest
        }
    }
}

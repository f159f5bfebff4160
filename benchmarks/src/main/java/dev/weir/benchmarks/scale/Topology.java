package dev.weir.benchmarks.scale;

import dev.weir.Signal;
import java.util.ArrayList;
import java.util.List;

/** The two extremes of a large graph. */
public enum Topology {
    /** Each computed reads the one before it. */
    DEEP,
    /** Each computed reads the source. */
    WIDE;

    /** Builds this many computeds, and returns those that no other reads. */
    List<Signal<Integer>> build(Signal<Integer> source, int nodes) {
        List<Signal<Integer>> leaves = new ArrayList<>();
        Signal<Integer> last = source;
        for (int i = 0; i < nodes; i++) {
            Signal<Integer> input = this == DEEP ? last : source;
            last = source.graph().computed(() -> input.get() + 1);
            if (this == WIDE || i == nodes - 1) {
                leaves.add(last);
            }
        }
        return leaves;
    }

    /** The sum of the leaves when the source holds this value. */
    long expectedSum(int written, int nodes) {
        return this == DEEP ? (long) written + nodes : (written + 1L) * nodes;
    }
}

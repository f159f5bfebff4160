package dev.weir.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.internal.runtime.Handle;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NodeHeapTest {
    @Test
    void givesNodesBackLowestKeyFirst() {
        try (SignalGraph graph = SignalGraph.create()) {
            Random random = new Random(1);
            NodeHeap<Producer> heap = new NodeHeap<>();
            PriorityQueue<Long> expected = new PriorityQueue<>();
            Map<Producer, Long> keys = new HashMap<>();

            for (int step = 0; step < 2_000 || !expected.isEmpty(); step++) {
                if (step < 2_000 && (expected.isEmpty() || random.nextInt(5) < 3)) {
                    Producer node = Handle.nodeOf(graph.signal(step), "signal");
                    long key = random.nextInt(300);
                    keys.put(node, key);
                    expected.add(key);
                    heap.add(key, node);
                } else {
                    assertThat(heap.leastKey()).isEqualTo(expected.peek());
                    assertThat(keys.remove(heap.remove())).isEqualTo(expected.remove());
                }
            }

            assertThat(heap.isEmpty()).isTrue();
        }
    }
}

package dev.weir.internal.runtime;

import dev.weir.internal.graph.NodeHeap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Effects in the order of creation. Marks mostly reach them in that order, and only the others need the heap. */
final class EffectRound {
    private @Nullable EffectNode[] inOrder = new EffectNode[8];
    private int head;
    private int tail;
    private long lastOrder;
    private final NodeHeap<EffectNode> others = new NodeHeap<>();

    boolean isEmpty() {
        return head == tail && others.isEmpty();
    }

    void add(EffectNode effect) {
        if (head != tail && effect.order < lastOrder) {
            others.add(effect.order, effect);
            return;
        }
        if (tail == inOrder.length) {
            inOrder = Arrays.copyOf(inOrder, tail * 2);
        }
        inOrder[tail++] = effect;
        lastOrder = effect.order;
    }

    EffectNode remove() {
        EffectNode first = head == tail ? null : inOrder[head];
        if (first == null || (!others.isEmpty() && others.leastKey() < first.order)) {
            return others.remove();
        }
        inOrder[head++] = null;
        if (head == tail) {
            head = 0;
            tail = 0;
        }
        return first;
    }
}

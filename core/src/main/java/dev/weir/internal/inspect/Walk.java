package dev.weir.internal.inspect;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.EffectNode;
import dev.weir.internal.graph.Kernel;
import dev.weir.internal.graph.Node;
import dev.weir.internal.graph.Owner;
import dev.weir.internal.graph.Watcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds nodes. The graph has no list of them, so this starts from the watchers, which their owners know. */
public final class Walk {
    private Walk() {}

    /** All open watchers. */
    public static List<Node> watchers(Kernel kernel) {
        List<Node> watchers = new ArrayList<>();
        ArrayDeque<Owner> owners = new ArrayDeque<>();
        for (Owner owner = kernel.ownership.root; owner != null; owner = owners.poll()) {
            for (Owner.Entry entry = owner.newest(); entry != null; entry = entry.older()) {
                if (entry.resource instanceof Watcher watcher) {
                    watchers.add(watcher);
                }
                Object nested = entry.resource instanceof EffectNode effect ? effect.owned() : entry.resource;
                if (nested instanceof Owner inner) {
                    owners.add(inner);
                }
            }
        }
        Collections.reverse(watchers);
        return watchers;
    }

    /** The roots and all that they depend on. */
    static Set<Node> upstreamOf(List<? extends Node> roots, Consumer<Node> beforeEdges) {
        Set<Node> found = new LinkedHashSet<>(roots);
        ArrayDeque<Node> todo = new ArrayDeque<>(found);
        for (Node node = todo.poll(); node != null; node = todo.poll()) {
            beforeEdges.accept(node);
            for (Edge edge = node.firstEdge(); edge != null; edge = edge.following()) {
                if (found.add(edge.source)) {
                    todo.add(edge.source);
                }
            }
        }
        return found;
    }
}

package dev.weir.internal.inspect;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.Node;
import dev.weir.internal.graph.Watcher;
import dev.weir.internal.runtime.EffectNode;
import dev.weir.internal.runtime.Owner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds nodes. The graph has no list of them, so this starts from the watchers, which their owners know. */
public final class Walk {
    private Walk() {}

    /** All open watchers. */
    public static List<Node> watchers(Owner root) {
        List<Node> watchers = new ArrayList<>();
        ArrayDeque<Owner> owners = new ArrayDeque<>();
        for (Owner owner = root; owner != null; owner = owners.poll()) {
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
    static Set<Node> upstreamOf(List<? extends Node> roots) {
        Set<Node> found = new LinkedHashSet<>(roots);
        ArrayDeque<Node> todo = new ArrayDeque<>(found);
        for (Node node = todo.poll(); node != null; node = todo.poll()) {

            for (Edge edge = node.firstEdge(); edge != null; edge = edge.following()) {
                if (found.add(edge.source)) {
                    todo.add(edge.source);
                }
            }
        }
        return found;
    }
}

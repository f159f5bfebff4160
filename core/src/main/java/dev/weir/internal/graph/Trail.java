package dev.weir.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A way from a node to something that it depends on. */
public final class Trail {
    private final Producer end;
    private final @Nullable Edge lastEdge;
    private final @Nullable Trail before;

    private Trail(Producer end, @Nullable Edge lastEdge, @Nullable Trail before) {
        this.end = end;
        this.lastEdge = lastEdge;
        this.before = before;
    }

    /** One trail to each lazy source behind the node, which may be one itself. */
    public static List<Trail> toLazySources(Producer node) {
        List<Trail> trails = throughLazyNodes(node);
        trails.removeIf(trail -> !trail.endsInSource());
        return trails;
    }

    /** One trail to each node that has a lazy source behind it. The rest of the graph is not visited. */
    public static List<Trail> throughLazyNodes(Producer node) {
        List<Trail> found = new ArrayList<>();
        if (!node.is(Node.LAZY)) {
            return found;
        }
        Set<Producer> seen = new HashSet<>();
        ArrayDeque<Trail> todo = new ArrayDeque<>();
        for (Trail trail = new Trail(node, null, null); trail != null; trail = todo.poll()) {
            node.graph.visited++;
            found.add(trail);
            for (Edge edge = trail.end.firstEdge(); edge != null; edge = edge.following()) {
                if (edge.source.is(Node.LAZY) && seen.add(edge.source)) {
                    todo.add(new Trail(edge.source, edge, trail));
                }
            }
        }
        return found;
    }

    Producer end() {
        return end;
    }

    /** For a trail from {@link #toLazySources}. */
    public LazySource source() {
        return (LazySource) end;
    }

    public boolean endsInSource() {
        return end instanceof LazySource;
    }

    /** Whether it ends in a source that has not answered, or in a node that has yet to pass its input on. */
    public boolean isUnsettled() {
        return end instanceof Derived derived ? derived.lags() : source().isUnanswered();
    }

    /** For a trail from an observed node: whether that still depends on its end in this way. */
    public boolean isIntact() {
        for (Trail step = this; step != null; step = step.before) {
            if (step.lastEdge != null && !step.lastEdge.isLinked()) {
                return false;
            }
        }
        return true;
    }
}

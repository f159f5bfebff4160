package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.tables.structures.KeyMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A node that reads one part of a table, its <em>topic</em>, and is listed under that while it is observed. */
abstract class Reader extends Derived {
    /** Readers that started out unobserved do not know of each other, so several with one topic may be observed. */
    @Nullable
    Reader nextTwin;

    @Nullable
    Reader previousTwin;

    private Readers list;
    private Object topic;

    Reader(
            GraphState graph,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
            @Nullable Derived guard,
            Readers list,
            Object topic) {
        super(graph, equality, guard);
        this.list = list;
        this.topic =
                KeyMap.hashable(topic); // It is listed in the middle of linking, where a throw would stop the graph.
    }

    final Object topic() {
        return topic;
    }

    final void moveTo(Readers newList, Object newTopic) {
        if (is(OBSERVED)) {
            list.remove(this);
        }
        list = newList;
        topic = newTopic;
        if (is(OBSERVED)) {
            list.add(this);
        }
    }

    @Override
    protected void observedChanged() {
        if (is(OBSERVED)) {
            list.add(this);
        } else {
            list.remove(this);
        }
    }

    @Override
    protected final boolean canFreeze() {
        return false;
    }
}

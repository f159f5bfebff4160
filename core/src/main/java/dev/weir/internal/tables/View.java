package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A reader that looks its topic up in an index: a key of a root map, a group, a window or a rank. No edge brings it the
 * index's changes. While it is observed, the index wakes it if its topic has changed; otherwise it always looks again.
 */
abstract class View extends Reader {
    private final Index index;

    /** The index's contents at the last look. */
    private long seen;

    View(
            Index index,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
            @Nullable Derived guard,
            Readers list,
            Object topic) {
        super(index.status().graph, equality, guard, list, topic);
        this.index = index;
        set(OWN_CHECK);
        startsWith(index.status());
    }

    /** Gives the state, from an index that is current and has no outage. */
    abstract @Nullable Object lookUp();

    @Override
    protected final @Nullable Object compute() {
        Object status = read(index.status());
        seen = index.contents();
        return status instanceof NoValue outage ? outage : lookUp();
    }

    @Override
    protected final boolean followsWrite() {
        return index.followsWrite(topic()) || graph.baselines.isChanged(index.status());
    }

    @Override
    protected final boolean isLeftBehind() {
        return index.wasTakenBack(topic(), seen) || super.isLeftBehind();
    }

    @Override
    protected final @Nullable Derived check() {
        Derived needed = super.check();
        if (needed == null && !is(OBSERVED)) {
            flagDirty();
        }
        return needed;
    }

    @Override
    protected void observedChanged() {
        super.observedChanged();
        if (is(OBSERVED) && is(STALE)) {
            flagDirty();
        }
    }

    @Override
    protected void undone() {
        flagDirty();
    }
}

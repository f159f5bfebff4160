package dev.weir.internal.tables;

import dev.weir.internal.delivery.Updates;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Sends a whole map, and then what has changed since the last time. */
public final class PatchUpdates implements Updates {
    private final Table table;
    private final Changes changes;
    private final Changes.Visitor collector = this::collect;

    /** Makes a patch from the updated entries and the removed keys. */
    private final BiFunction<Map<Object, Object>, Set<Object>, Object> patch;

    private Map<Object, Object> updated = Map.of();
    private Set<Object> removed = Set.of();
    private boolean started;

    public PatchUpdates(Table table, BiFunction<Map<Object, Object>, Set<Object>, Object> patch) {
        this.table = table;
        this.changes = new Changes(table);
        this.patch = patch;
    }

    @Override
    public Producer source() {
        return table.whole();
    }

    private @Nullable NoValue trouble() {
        return source().state() instanceof NoValue outage ? outage : table.log().trouble();
    }

    @Override
    public @Nullable Throwable failure() {
        if (started && !changes.isComplete()) {
            return new IllegalStateException("The patches of " + source().describe()
                    + " lack a change, which an error broke off. Subscribe again to get the whole map.");
        }
        return NoValue.errorOf(trouble());
    }

    @Override
    public boolean hasNews(@Nullable Object last) {
        if (trouble() != null) {
            return false;
        }
        boolean news = changes.hasNews();
        if (!news) {
            changes.restart();
        }
        return news;
    }

    @Override
    public Object take() {
        if (!started || !changes.isSingle()) {
            updated = new LinkedHashMap<>();
            removed = new LinkedHashSet<>();
        }
        if (started) {
            changes.drain(collector);
        } else {
            changes.review(List.of(), collector);
            started = true;
        }
        Object made = patch.apply(updated, removed);
        updated = Map.of();
        removed = Set.of();
        return made;
    }

    /** The usual patch has one key, and needs no hash table. */
    private void collect(Object key, @Nullable Object before, @Nullable Object after) {
        boolean single = started && changes.isSingle();
        if (after == null && single) {
            removed = Set.of(key);
        } else if (after == null) {
            removed.add(key);
        } else if (single) {
            updated = Map.of(key, after);
        } else {
            updated.put(key, after);
        }
    }

    @Override
    public void open() {
        changes.listen(true);
    }

    @Override
    public void close() {
        changes.listen(false);
    }
}

package dev.weir.internal.tables;

import dev.weir.internal.delivery.Tap;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Sends a whole map, and then what has changed since the last time. */
public final class PatchTap implements Tap {
    private final MapNodes map;
    private final Changes changes;
    /** Makes a patch from the updated entries and the removed keys. */
    private final BiFunction<Map<Object, Object>, Set<Object>, Object> patch;

    public PatchTap(MapNodes map, BiFunction<Map<Object, Object>, Set<Object>, Object> patch) {
        this.map = map;
        this.changes = new Changes(map.table);
        this.patch = patch;
    }

    @Override
    public Producer source() {
        return map.whole();
    }

    @Override
    public @Nullable Throwable failure() {
        return NoValue.errorOf(map.trouble(source().state()));
    }

    @Override
    public boolean hasNews(@Nullable Object last) {
        if (map.trouble(source().state()) != null) {
            return false;
        }
        if (!changes.isComplete() || changes.anyDiffers()) {
            return true;
        }
        changes.restart(null);
        return false;
    }

    @Override
    public Object take() {
        Map<Object, Object> updated = new LinkedHashMap<>();
        Set<Object> removed = new LinkedHashSet<>();
        if (changes.isComplete()) {
            changes.drain(null, (key, before, after) -> {
                if (after == null) {
                    removed.add(key);
                } else {
                    updated.put(key, after);
                }
            });
        } else {
            updated.putAll(map.table.values());
            changes.restart(null);
        }
        return patch.apply(updated, removed);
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

package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import org.jspecify.annotations.Nullable;

/** One key of a map. Its value is null while the key is absent. */
abstract class Entry extends Derived {
    final Object key;
    /** Readers that started out unobserved each made their own entry, so several for one key may be observed. */
    @Nullable
    Entry nextTwin;

    private final MapNodes map;
    private @Nullable Entry previousTwin;

    Entry(MapNodes map, Object key, @Nullable Derived guard) {
        super(map.graph, null, guard);
        this.map = map;
        this.key = key;
    }

    @Override
    protected final void observedChanged() {
        if (is(OBSERVED)) {
            nextTwin = map.observed.put(key, this);
            if (nextTwin != null) {
                nextTwin.previousTwin = this;
            }
            return;
        }
        if (previousTwin != null) {
            previousTwin.nextTwin = nextTwin;
        } else if (nextTwin != null) {
            map.observed.put(key, nextTwin);
        } else {
            map.observed.remove(key);
        }
        if (nextTwin != null) {
            nextTwin.previousTwin = previousTwin;
        }
        previousTwin = null;
        nextTwin = null;
    }

    @Override
    public final String kind() {
        return "entry";
    }
}

package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.FanInNode;
import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.NoValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fills the table of a derived map. It has an input for each key of the root map, and follows that map's changes to add
 * and remove them.
 *
 * <p>The table is not undone with a transaction. The entries are, and the next pull brings it back in line with them.
 */
final class Collector extends FanInNode {
    private final DerivedMap map;
    private final Changes keys;
    private final Changes.Visitor follower = (key, before, after) -> follow(key, after != null);
    private final Map<Object, Input> inputs = new HashMap<>();
    /** Whether the table has changed since the node last did. */
    private boolean changed;

    Collector(DerivedMap map, @Nullable Derived guard) {
        super(map.graph, (before, after) -> false, guard);
        this.map = map;
        this.keys = new Changes(map.root().table);
    }

    @Override
    protected Object compute() {
        read(map.root().whole());
        followKeys();
        NoValue cycle = gather();
        if (cycle != null) {
            return cycle;
        }
        boolean news = changed || state() instanceof NoValue;
        changed = false;
        return news ? map.table : NoValue.UNCHANGED;
    }

    private void followKeys() {
        if (keys.isComplete()) {
            keys.drain(null, follower);
            return;
        }
        Table root = map.root().table;
        List.copyOf(inputs.keySet()).forEach(key -> follow(key, root.get(key) != null));
        root.values().keySet().forEach(key -> follow(key, true));
        keys.restart(null);
    }

    private void follow(Object key, boolean present) {
        Input input = inputs.get(key);
        if (present && input == null) {
            input = new Input(map.entry(key), this);
            inputs.put(key, input);
            note(input);
        } else if (!present && input != null) {
            inputs.remove(key);
            remove(input);
            changed |= map.table.put(key, null);
        }
    }

    @Override
    protected void inputChanged(Input input) {
        changed |= map.table.put(((Entry) input.source).key, input.source.state());
    }

    @Override
    protected void undone() {
        changed = true;
        flagDirty();
    }

    @Override
    protected boolean canFreeze() {
        return false;
    }

    @Override
    protected void observedChanged() {
        super.observedChanged();
        keys.listen(is(OBSERVED));
    }

    @Override
    public String kind() {
        return "signalMap";
    }
}

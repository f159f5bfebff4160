package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One reader's view of a key. It finds the entry on its first run, so asking for it needs no turn. */
public final class At extends Derived {
    private final Table table;
    private final Object key;
    private @Nullable Producer entry;

    public At(Table table, Object key) {
        super(table.whole().graph, null);
        this.table = table;
        this.key = key;
    }

    @Override
    protected Object compute() {
        if (entry == null) {
            entry = table.entry(key);
        }
        Object state = read(entry);
        return state instanceof NoValue none ? none : Optional.ofNullable(state);
    }

    @Override
    public String kind() {
        return "at";
    }
}

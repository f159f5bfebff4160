package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.nodes.Total;
import org.jspecify.annotations.Nullable;

/** A fold over the values of a map. */
public final class MapFold extends TableReader {
    private final Total total;
    private final Changes.Visitor replacer;

    public MapFold(MapNodes map, Total total) {
        super(map);
        this.total = total;
        this.replacer = (key, before, after) -> total.replace(term(before), term(after));
    }

    @Override
    @Nullable
    Object catchUp() {
        total.save(graph.undo);
        if (total.isTrusted() && changes.isComplete()) {
            changes.drain(graph.undo, replacer);
        } else {
            changes.restart(graph.undo);
            total.restart();
            table.values().values().forEach(value -> total.replace(NoValue.UNSET, value));
        }
        return total.value();
    }

    private static Object term(@Nullable Object value) {
        return value == null ? NoValue.UNSET : value;
    }

    @Override
    public String kind() {
        return "fold";
    }
}

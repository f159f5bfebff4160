package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** An immutable copy of a map. */
public final class Snapshot extends Operator {
    public Snapshot(Table table) {
        super(null, table);
    }

    @Override
    boolean needsEveryKey() {
        return true;
    }

    @Override
    Object catchUp() {
        boolean news = changes.hasNews() || state() instanceof NoValue;
        changes.restart();
        if (!news) {
            return NoValue.UNCHANGED;
        }
        Map<Object, Object> copy = new LinkedHashMap<>();
        changes.source.forEach(copy::put);
        return Collections.unmodifiableMap(copy);
    }

    @Override
    void wentBack() {
        changes.lose();
    }

    @Override
    public String kind() {
        return "snapshot";
    }
}

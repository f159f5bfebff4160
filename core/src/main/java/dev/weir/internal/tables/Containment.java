package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map in which each key's state, pending and failed too, is turned into a value or left out. An outage stays one. */
public final class Containment extends RowWise<RowWise.InputRow> {
    private final Function<Object, @Nullable Object> function;
    private final String kind;

    /** The function is the library's own, and gives null to leave a key out. */
    public Containment(Table source, Function<Object, @Nullable Object> function, String kind) {
        super(source);
        this.function = function;
        this.kind = kind;
    }

    @Override
    InputRow newRow(Object key) {
        return new InputRow(key);
    }

    @Override
    void update(InputRow row) {
        if (row.input == null) {
            drop(row);
        } else {
            set(row, function.apply(row.input));
        }
    }

    @Override
    Entry newEntry(Object key) {
        return new Entry(key) {
            @Override
            protected @Nullable Object compute() {
                if (read(status()) instanceof NoValue outage) {
                    return outage;
                }
                Object state = read(input());
                return state == null ? null : function.apply(state);
            }
        };
    }

    @Override
    public String kind() {
        return kind;
    }
}

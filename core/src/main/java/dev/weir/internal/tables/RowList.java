package dev.weir.internal.tables;

import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Rows in the order in which they came, linked through their own fields. A row is in one list at most. */
final class RowList {
    private @Nullable Row first;
    private @Nullable Row last;
    private int size;

    int size() {
        return size;
    }

    @Nullable
    Row first() {
        return first;
    }

    void add(Row row) {
        link(last, row);
        link(row, null);
        size++;
    }

    void remove(Row row) {
        link(row.previous, row.next);
        row.previous = null;
        row.next = null;
        size--;
    }

    private void link(@Nullable Row before, @Nullable Row after) {
        if (before == null) {
            first = after;
        } else {
            before.next = after;
        }
        if (after == null) {
            last = before;
        } else {
            after.previous = before;
        }
    }

    void forEach(BiConsumer<Object, Object> action) {
        for (Row row = first; row != null; row = row.next) {
            action.accept(row.key, Objects.requireNonNull(row.state));
        }
    }
}

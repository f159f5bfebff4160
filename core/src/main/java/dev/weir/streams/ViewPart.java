package dev.weir.streams;

import dev.weir.SignalMap;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.tables.AnyChange;
import dev.weir.internal.tables.Table;

/** One named part of a view. */
sealed interface ViewPart {
    String name();

    /** A node whose state is the whole part. */
    Producer value();

    /** A node that changes whenever the part does, and is pending or failed while it is. It copies no map. */
    Producer changes();

    record OfSignal(String name, Producer value) implements ViewPart {
        @Override
        public Producer changes() {
            return value;
        }
    }

    record OfMap(String name, SignalMap<?, ?> map, Table table) implements ViewPart {
        @Override
        public Producer value() {
            return Handle.nodeOf(map.snapshot(), "snapshot");
        }

        @Override
        public Producer changes() {
            return new AnyChange(table);
        }
    }
}

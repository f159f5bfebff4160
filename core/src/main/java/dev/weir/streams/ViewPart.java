package dev.weir.streams;

import dev.weir.SignalMap;
import dev.weir.internal.delivery.Tap;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Handle;
import java.util.List;
import java.util.function.Supplier;

/** One named part of a view. */
sealed interface ViewPart {
    String name();

    /** A node whose state is the whole part. */
    Producer value();

    /** Nodes that change whenever the part does, and among which one is pending or failed whenever the part is. */
    List<Producer> changes();

    record OfSignal(String name, Producer value) implements ViewPart {
        @Override
        public List<Producer> changes() {
            return List.of(value);
        }
    }

    record OfMap(String name, SignalMap<?, ?> map, Supplier<Tap> patches) implements ViewPart {
        @Override
        public Producer value() {
            return Handle.nodeOf(map.snapshot(), "snapshot");
        }

        @Override
        public List<Producer> changes() {
            return List.of(Handle.nodeOf(map.size(), "size"), patches.get().source());
        }
    }
}

package dev.weir;

import dev.weir.internal.graph.Producer;
import dev.weir.internal.nodes.Late;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Kernel;
import org.jspecify.annotations.Nullable;

/** A late node as a signal. */
final class LateHandle<T extends @Nullable Object> extends SignalHandle<T> implements LateSignal<T> {
    private final Late late;

    LateHandle(Late late) {
        super(late);
        this.late = late;
    }

    @Override
    public void bindTo(Signal<? extends T> target) {
        Producer targetNode = Handle.nodeOf(target, "target", late.graph);
        Kernel.of(late).writes.write(late, targetNode, Late::bindTo);
    }

    @Override
    public LateSignal<T> named(String name) {
        rename(name);
        return this;
    }
}

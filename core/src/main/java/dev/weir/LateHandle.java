package dev.weir;

import dev.weir.internal.graph.Handle;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.incremental.Late;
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
        Producer targetNode = Handle.nodeOf(target, "target", late.kernel);
        late.kernel.turns.run(() -> late.bindTo(targetNode));
    }

    @Override
    public LateSignal<T> named(String name) {
        rename(name);
        return this;
    }
}

package dev.weir.internal.runtime;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Closes resources whose handle has been collected. It looks at the start of each turn, and so needs no thread. */
public final class Orphans {
    private @Nullable ReferenceQueue<Object> collected;

    /** Has the resource closed once the handle is collected, for as long as the result is kept and not cleared. */
    public Reference<Object> watch(Object handle, Resource resource) {
        if (collected == null) {
            collected = new ReferenceQueue<>();
        }
        return new Watch(handle, collected, resource);
    }

    void closeCollected() {
        if (collected != null) {
            for (Reference<?> found = collected.poll(); found != null; found = collected.poll()) {
                ((Watch) found).resource.dispose();
            }
        }
    }

    private static final class Watch extends WeakReference<Object> {
        private final Resource resource;

        Watch(Object handle, ReferenceQueue<Object> queue, Resource resource) {
            super(handle, queue);
            this.resource = resource;
        }
    }
}

package dev.weir.streams;

import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Resource;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A stream's place in its owner. The owner keeps it alive only while it is awake, so an idle one can just be dropped. */
final class Tenancy {
    private final Context context;
    private final Resource stream;
    private Owner.@Nullable Entry entry;

    Tenancy(Context context, Resource stream) {
        this.context = context;
        this.stream = stream;
    }

    /** On the creating thread: takes the current owner. Without this, the owner is the graph. */
    void begin() {
        if (context.graph().isHeld()) {
            entry = context.ownership().adopt(new WeakLink(stream));
            rest();
        }
    }

    void wake() {
        if (entry == null) {
            entry = context.ownership().root.add(stream);
        }
        setAwake(true);
    }

    void rest() {
        setAwake(false);
    }

    void end() {
        if (entry != null) {
            entry.release();
        }
    }

    private void setAwake(boolean awake) {
        if (entry != null) {
            if (entry.resource instanceof WeakLink link) {
                link.awake = awake ? stream : null;
            }
            entry.setDormant(!awake);
        }
    }

    private static final class WeakLink extends WeakReference<Resource> implements Resource {
        private @Nullable Resource awake;

        WeakLink(Resource stream) {
            super(stream);
        }

        @Override
        public void dispose() {
            Resource stream = awake != null ? awake : get();
            if (stream != null) {
                stream.dispose();
            }
        }
    }
}

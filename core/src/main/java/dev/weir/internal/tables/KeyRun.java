package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Owner;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What {@link BindEach} has built for one key, and the guard of every node in that. It fails once the key has gone. Those
 * nodes read it first, so one that is pulled before the map still finds out that it is invalid.
 */
final class KeyRun extends Derived {
    /** Runs the function once. Its state is the node to follow. */
    final Derived builder;

    private final Producer entry;
    private final Owner owner;
    private final @Nullable Derived outer;
    private final Runnable onEnd;
    private final Consumer<KeyRun> onResume;

    private boolean over;

    /** It ended in a transaction, which may be undone. So what was built fails, but is neither closed nor invalid yet. */
    private boolean mayResume;

    KeyRun(
            Producer entry,
            Owner parent,
            @Nullable Derived outer,
            Runnable onEnd,
            Consumer<KeyRun> onResume,
            BiFunction<Owner, Producer, Producer> build) {
        super(entry.graph, null, null);
        this.entry = entry;
        this.owner = parent.forBindRun(this);
        this.outer = outer;
        this.onEnd = onEnd;
        this.onResume = onResume;
        this.builder = new Builder(() -> build.apply(owner, new Value()));
    }

    @Override
    protected Object compute() {
        // One that may resume goes on reading, or it would be frozen.
        if ((!over || mayResume) && hasKey() && !over) {
            return States.READY;
        }
        graph.depthLimiter.forbidUnwinding();
        close();
        if (!mayResume) {
            set(INVALID);
        }
        return NoValue.failed(new IllegalStateException("bindEach created it for a key that has since been removed,"
                + " or that nothing observed. Read the map instead, or create the signal outside its function."));
    }

    private boolean hasKey() {
        return (outer == null || !(read(outer) instanceof NoValue)) && read(entry) != null;
    }

    /** Ends the run from a pull. */
    void close() {
        if (!end()) {
            return;
        }
        if (!is(ACTIVE)) {
            wake();
        }
        if (graph.undo.isOpen()) {
            mayResume = true;
            graph.undo.onRollBack(this::resume);
            graph.host.defer(this::closeUnlessResumed);
        } else {
            owner.dispose();
        }
    }

    private void resume() {
        over = false;
        mayResume = false;
        onResume.accept(this);
    }

    private void closeUnlessResumed() {
        if (mayResume) {
            mayResume = false;
            markDirty();
            owner.dispose();
        }
    }

    /** Ends the run from outside a pull. */
    void revoke() {
        if (end()) {
            markDirty();
            graph.host.defer(owner::dispose);
        }
    }

    private boolean end() {
        if (over) {
            return false;
        }
        over = true;
        onEnd.run();
        return true;
    }

    @Override
    protected void undone() {
        if (over) {
            flagDirty();
        }
    }

    @Override
    public String kind() {
        return "key";
    }

    private final class Builder extends Derived {
        private final Supplier<Producer> build;

        Builder(Supplier<Producer> build) {
            super(entry.graph, null, null);
            this.build = build;
        }

        @Override
        protected Object compute() {
            stopReading();
            return build.get();
        }

        @Override
        public String kind() {
            return "bindEach function";
        }
    }

    /** The key's value. Its guard fails it before it could see the key absent. */
    private final class Value extends Derived {
        Value() {
            super(entry.graph, null, KeyRun.this);
        }

        @Override
        protected @Nullable Object compute() {
            return read(entry);
        }

        @Override
        public String kind() {
            return "value";
        }
    }
}

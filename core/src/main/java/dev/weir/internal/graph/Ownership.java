package dev.weir.internal.graph;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ownership: knows who owns what is being created now. */
public final class Ownership {
    /** The graph's own resources. */
    public final Owner root = new Owner(null, null, null);

    private final Kernel kernel;
    /** An {@link Owner}; an {@link EffectNode}, which makes its owner on first need; or null for the graph. */
    @Nullable
    Object current;
    /** The depth at which that was set. A computed does not create on behalf of whoever happens to pull it. */
    int depth;

    /** The depth at which a cleanup is running, or 0. */
    private int cleanupDepth;

    Ownership(Kernel kernel) {
        this.kernel = kernel;
    }

    public Owner current() {
        if (current == null || depth != kernel.nesting.depth) {
            return root;
        }
        return current instanceof EffectNode effect ? effect.owner() : (Owner) current;
    }

    @Nullable
    Derived guard() {
        return current instanceof Owner owner && depth == kernel.nesting.depth ? owner.guard : null;
    }

    /** Whether a cleanup is running in the middle of a pull. Its writes are then deferred, and not refused. */
    public boolean defersWrites() {
        return cleanupDepth > 0 && cleanupDepth == kernel.nesting.depth;
    }

    /** Gives a new resource to the current owner. */
    public Owner.Entry adopt(Resource resource) {
        if (kernel.nesting.isComputing()) {
            kernel.turns.holder().ifAbandoned(resource::dispose);
        }
        return current().add(resource);
    }

    /** Runs the body with the given owner, or with the graph for null. */
    public <T extends @Nullable Object> T with(@Nullable Owner owner, Supplier<? extends T> body) {
        Object outer = current;
        int outerDepth = depth;
        current = owner;
        depth = kernel.nesting.depth;
        try {
            return body.get();
        } finally {
            current = outer;
            depth = outerDepth;
        }
    }

    /** Runs the body in a new scope, which is closed if the body throws. */
    public Owner scope(Runnable body) {
        Owner scope = current().forScope();
        try {
            return with(scope, () -> {
                body.run();
                return scope;
            });
        } catch (Throwable error) {
            // What an abandoned run created is withdrawn once unwinding is over.
            if (kernel.nesting.deep == null) {
                scope.dispose();
            }
            throw error;
        }
    }

    public void onCleanup(Runnable cleanup) {
        Cleanup resource = new Cleanup(cleanup);
        resource.entry = adopt(resource);
    }

    private final class Cleanup implements Resource {
        private @Nullable Runnable action;
        private Owner.@Nullable Entry entry;

        Cleanup(Runnable action) {
            this.action = action;
        }

        @Override
        public void dispose() {
            Runnable pending = action;
            action = null;
            if (entry != null) {
                entry.release();
            }
            if (pending == null) {
                return;
            }
            if (kernel.undo.isOpen()) {
                kernel.deferred.add(pending); // Closing is not undone, so neither is what the cleanup writes.
            } else {
                int outer = cleanupDepth;
                cleanupDepth = kernel.nesting.depth;
                kernel.runIsolated(pending);
                cleanupDepth = outer;
            }
        }
    }
}

package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/**
 * The resources that an effect, a scope, a bind run or the graph has created. It keeps them alive, and closes them
 * newest first.
 *
 * <p>The owner of a scope or a bind run is listed in its parent only while it owns something, so one that is dropped
 * empty can be collected.
 */
public final class Owner implements Resource {
    final @Nullable Owner parent;
    /** The effect whose runs this owner serves, if any. */
    final @Nullable EffectNode effect;
    /** The guard of the bind run that this owner is, or is a scope of. */
    final @Nullable Derived guard;

    private @Nullable Entry newest;
    private @Nullable Entry inParent;
    private boolean closed;

    Owner(@Nullable Owner parent, @Nullable EffectNode effect, @Nullable Derived guard) {
        this.parent = parent;
        this.effect = effect;
        this.guard = guard;
    }

    /** The owner of a bind run that is nested in this one. */
    public Owner forBindRun(Derived runGuard) {
        return new Owner(this, null, runGuard);
    }

    /** The owner of a scope that is nested in this one. */
    public Owner forScope() {
        return new Owner(this, null, guard);
    }

    public boolean isClosed() {
        return closed;
    }

    /** Takes the resource, or closes it if this owner is closed. */
    public Entry add(Resource resource) {
        if (!closed && inParent == null && parent != null && effect == null) {
            inParent = parent.add(this);
        }
        Entry entry = new Entry(this, resource);
        if (closed) {
            resource.dispose();
            return entry;
        }
        entry.listed = true;
        entry.older = newest;
        if (newest != null) {
            newest.newer = entry;
        }
        newest = entry;
        return entry;
    }

    /** Closes all resources, and stays open for more. */
    void clear() {
        for (Entry entry = newest; entry != null; entry = newest) {
            entry.release();
            entry.resource.dispose();
        }
    }

    @Override
    public void dispose() {
        closed = true;
        clear();
    }

    public @Nullable Entry newest() {
        return newest;
    }

    /** A resource's place in its owner. */
    public static final class Entry {
        public final Resource resource;
        final Owner owner;
        private @Nullable Entry older;
        private @Nullable Entry newer;
        private boolean listed;

        private Entry(Owner owner, Resource resource) {
            this.owner = owner;
            this.resource = resource;
        }

        public @Nullable Entry older() {
            return older;
        }

        /** Has the owner forget the resource, without closing it. */
        public void release() {
            if (!listed) {
                return;
            }
            listed = false;
            if (older != null) {
                older.newer = newer;
            }
            if (newer != null) {
                newer.older = older;
            } else {
                owner.newest = older;
            }
            older = null;
            newer = null;
            if (owner.newest == null && owner.inParent != null) {
                owner.inParent.release();
                owner.inParent = null;
            }
        }
    }
}

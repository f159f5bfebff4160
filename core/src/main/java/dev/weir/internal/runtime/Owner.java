package dev.weir.internal.runtime;

import dev.weir.internal.graph.Derived;
import org.jspecify.annotations.Nullable;

/**
 * The resources that an effect, a scope, a bind run or the graph has created. It keeps them alive, and closes them
 * newest first.
 *
 * <p>A resource that is doing nothing, such as a lazy stream that is not connected, is {@linkplain Entry#setDormant
 * dormant}. It is closed with its owner like any other, but the graph does not hold on to it. The owner of a scope or a bind
 * run is listed in its parent only while it owns something, and is dormant there while all of that is. So one that is
 * dropped can be collected.
 */
public final class Owner implements Resource {
    final @Nullable Owner parent;

    /** The effect whose runs this owner serves, if any. */
    final @Nullable EffectNode effect;

    /** The guard of the bind run that this owner is, or is a scope of. */
    final @Nullable Derived guard;

    private @Nullable Entry newest;
    private @Nullable Entry inParent;

    /** How many of the entries are not dormant. */
    private int awake;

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
        Entry entry = new Entry(this, resource);
        list(entry);
        return entry;
    }

    private void list(Entry entry) {
        if (closed) {
            entry.released = true;
            entry.resource.dispose();
            return;
        }
        entry.older = newest;
        if (newest != null) {
            newest.newer = entry;
        }
        newest = entry;
        awake++;
        tellParent();
    }

    private void unlist(Entry entry) {
        if (entry.older != null) {
            entry.older.newer = entry.newer;
        }
        if (entry.newer != null) {
            entry.newer.older = entry.older;
        } else {
            newest = entry.older;
        }
        entry.older = null;
        entry.newer = null;
        awake -= entry.dormant ? 0 : 1;
        tellParent();
    }

    private void tellParent() {
        if (parent == null || effect != null) {
            return;
        }
        Entry entry = inParent;
        if (newest == null) {
            inParent = null;
            if (entry != null) {
                entry.release();
            }
        } else if (entry != null) {
            entry.setDormant(awake == 0);
        } else if (!closed) {
            inParent = new Entry(parent, this);
            parent.list(inParent);
        }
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
        private boolean dormant;
        private boolean released;

        private Entry(Owner owner, Resource resource) {
            this.owner = owner;
            this.resource = resource;
        }

        public @Nullable Entry older() {
            return older;
        }

        /** Says whether the resource is doing nothing. One that wakes after the graph has closed is closed then. */
        public void setDormant(boolean now) {
            if (released || now == dormant) {
                return;
            }
            if (owner.parent != null) {
                dormant = now;
                owner.awake += now ? -1 : 1;
                owner.tellParent();
            } else if (now) {
                owner.unlist(this);
                dormant = true;
            } else {
                dormant = false;
                owner.list(this);
            }
        }

        /** Has the owner forget the resource, without closing it. */
        public void release() {
            boolean listed = !released && !(dormant && owner.parent == null);
            released = true;
            if (listed) {
                owner.unlist(this);
            }
        }
    }
}

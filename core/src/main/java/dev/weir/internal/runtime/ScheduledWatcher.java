package dev.weir.internal.runtime;

import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.graph.Watcher;
import org.jspecify.annotations.Nullable;

/** A watcher that is put in line for the end of the turn: an {@link EffectNode} or a {@link Receiver}. */
public abstract class ScheduledWatcher extends Watcher implements Resource {
    protected final Schedule schedule;

    /** While queued: how many first runs of new effects lie behind its being woken. See {@link EffectQueue}. */
    int generation;

    ScheduledWatcher(GraphState graph, Schedule schedule, int flags) {
        super(graph, flags);
        this.schedule = schedule;
    }

    /** Puts the watcher in line for the end of this turn, unless it is there already. */
    public abstract void enqueue();

    /** As {@link #enqueue}, except that with manual stabilization it waits to be let through. */
    @Override
    public final void becameStale() {
        if (schedule.stabilization.isReleased()) {
            enqueue();
        } else {
            schedule.stabilization.holdBack(this);
        }
    }

    /** Returns false if the watcher is in line already. */
    final boolean joinLine() {
        boolean joins = !is(QUEUED);
        set(QUEUED);
        return joins;
    }

    final void leaveLine() {
        clear(QUEUED);
    }

    /** Lets each enclosing bind run find out whether it is over, which would close this watcher. */
    protected final void closeIfOutlived(Owner.@Nullable Entry entry) {
        for (Owner owner = entry == null ? null : entry.owner; owner != null; owner = owner.parent) {
            if (owner.guard != null) {
                Puller.refresh(owner.guard);
            }
        }
    }

    @Override
    protected final void disconnect() {
        super.disconnect();
        schedule.stabilization.forget(this);
    }
}

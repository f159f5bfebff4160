package dev.weir.internal.time;

import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.nodes.Follower;
import dev.weir.internal.runtime.Deferred;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Ownership;
import dev.weir.internal.runtime.Receiver;
import dev.weir.internal.runtime.Schedule;
import dev.weir.internal.runtime.Stabilization;
import org.jspecify.annotations.Nullable;

/**
 * A node that remembers something of its input's past, and so has to look at it after every turn, whatever the demand.
 *
 * <p>Its value is a pure function of its input, its memory and the time, so it is right in the middle of a batch and rolls
 * back as any node does. The memory changes only in {@link #look}, when the turn has otherwise ended, and so never holds a
 * state that came and went within one. A look leaves the value as it was, which is why subscribers may be served before it.
 *
 * <p>It is a cutoff, so the changes that it holds back touch nothing behind it.
 */
public abstract class Sampler extends Follower {
    /** What a sampler uses of its graph. */
    public record Parts(Schedule schedule, Deferred deferred, Ownership ownership) {}

    final Parts parts;

    private final Producer sampled;

    /** Set and dropped only at the end of a turn, so a node that loses its observers for part of one keeps its memory. */
    private @Nullable Probe probe;

    private boolean wantsLook;
    private boolean awaitsEndOfTurn;

    /** The node looks whenever {@code sampled} may have changed. */
    Sampler(Parts parts, Producer sampled) {
        super(sampled.graph);
        this.parts = parts;
        this.sampled = sampled;
        actAsCutoff();
    }

    /** Updates the memory, while the node is current. Returns whether its function has to run again. */
    abstract boolean look();

    /** Drops the memory, because nothing observes the node any more. Returns whether its function has to run again. */
    abstract boolean forget();

    /** Has the node look at the end of this turn, unless it is observed and so has its own times for that. */
    final void lookIfUnobserved() {
        if (probe == null) {
            wantsLook = true;
            awaitEndOfTurn();
        }
    }

    /** Between pulls: has the node catch up with its memory. */
    final void runAgain() {
        if (!is(FROZEN)) {
            memoryChanged();
            Puller.refresh(this);
        }
    }

    /** That is no write of the user's, so it keeps no subscriber waiting for {@code stabilize()}. */
    private void memoryChanged() {
        Stabilization stabilization = parts.schedule().stabilization;
        boolean wasStable = stabilization.isStable();
        markDirty();
        if (wasStable) {
            stabilization.markStable();
        }
    }

    @Override
    protected void observedChanged() {
        awaitEndOfTurn();
    }

    private void awaitEndOfTurn() {
        if (!awaitsEndOfTurn) {
            awaitsEndOfTurn = true;
            parts.deferred().addLast(this::endTurn);
        }
    }

    private void endTurn() {
        awaitsEndOfTurn = false;
        boolean looks = wantsLook;
        wantsLook = false;
        if (!is(OBSERVED)) {
            looks &= probe == null;
            stopProbe();
            if (!is(FROZEN) && forget()) {
                memoryChanged();
            }
        } else if (probe == null && !is(FROZEN)) {
            probe = new Probe();
            looks = true;
        }
        if (looks) {
            Puller.refresh(this);
            if (probe != null) {
                probe.catchUp();
            }
            if (!is(FROZEN) && look()) {
                runAgain();
            }
        }
        if (is(FROZEN)) {
            stopProbe();
        }
    }

    private void stopProbe() {
        if (probe != null) {
            probe.dispose();
            probe = null;
        }
    }

    /** Hears of changes although no subscriber has demand, and with manual stabilization waits as subscribers do. */
    private final class Probe extends Receiver {
        private final Owner.@Nullable Entry entry;

        Probe() {
            super(sampled, parts.schedule());
            connect();
            entry = parts.ownership().root.add(this);
        }

        @Override
        protected void serve() {
            if (isOpen()) {
                wantsLook = true;
                awaitEndOfTurn();
            }
        }

        void catchUp() {
            refreshSources();
            clear(STALE);
        }

        @Override
        public void dispose() {
            disconnect();
            if (entry != null) { // A closed graph disposes of the probe as it is added.
                entry.release();
            }
        }

        @Override
        public String kind() {
            return "sampling";
        }
    }
}

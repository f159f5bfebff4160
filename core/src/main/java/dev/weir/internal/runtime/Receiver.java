package dev.weir.internal.runtime;

import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import org.jspecify.annotations.Nullable;

/** A watcher of one source that is served last in a turn, once effects have settled: a subscription or an observation. */
public abstract class Receiver extends ScheduledWatcher {
    public final Producer source;

    @Nullable
    Receiver nextInLine;

    protected Receiver(Producer source, Schedule schedule) {
        super(source.graph, schedule, STALE);
        this.source = source;
    }

    /** Takes from the source what the receiver wants. It may stay stale, and is then served again only if it is woken. */
    protected abstract void serve();

    @Override
    public final void enqueue() {
        schedule.receivers.add(this);
    }

    @Override
    protected final void sourceMayHaveEnded() {
        becameStale();
    }

    /** Starts to observe the source, without pulling it. */
    protected final void connect() {
        observe(source);
    }

    /**
     * Pulls the source. Returns false if that left work which comes before receivers, such as the first run of an
     * effect made in a bind. The receiver is then in line again.
     */
    protected final boolean pull() {
        Puller.refresh(source);
        if (graph.unsettled) {
            enqueue();
            return false;
        }
        return true;
    }
}

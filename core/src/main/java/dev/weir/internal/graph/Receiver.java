package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** A watcher of one source that is served last in a turn, once effects have settled: a subscription or an observation. */
public abstract class Receiver extends Watcher {
    public final Producer source;

    @Nullable
    Receiver nextInLine;

    protected Receiver(Producer source) {
        super(source.kernel, STALE);
        this.source = source;
    }

    /** Takes from the source what the receiver wants. It may stay stale, and is then served again only if it is woken. */
    protected abstract void serve();

    @Override
    public final void enqueue() {
        kernel.receivers.add(this);
    }

    /** Starts to observe the source, without pulling it. */
    protected final void connect() {
        Edge edge = new Edge(source, this, Edge.NEVER);
        firstSource = edge;
        kernel.linker.link(edge);
    }

    /**
     * Pulls the source. Returns false if that left work which comes before receivers, such as the first run of an
     * effect made in a bind. The receiver is then in line again.
     */
    protected final boolean pull() {
        kernel.puller.refresh(source);
        if (kernel.unsettled) {
            enqueue();
            return false;
        }
        return true;
    }
}

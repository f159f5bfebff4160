package dev.weir.internal.delivery;

import org.jspecify.annotations.Nullable;

/** Serves one handler of an observation. It hears of every turn, until it is so far behind that turns are merged. */
public final class HandlerDelivery extends BufferedDelivery {
    private static final int BACKLOG = 1024;

    private final Observer observer;

    HandlerDelivery(DeliveryParts parts, Observer observer, Updates updates) {
        super(parts, updates, null, BACKLOG);
        this.observer = observer;
    }

    @Override
    boolean mayAdvance() {
        return super.mayAdvance() && (graph.isClosed() || observer.survives());
    }

    @Override
    public String kind() {
        return "handler";
    }

    /** Starts from an update of the observation's, which may be older than the signal's state. */
    void startWith(@Nullable Object update) {
        pulled = true;
        if (update != null) {
            buffer.add(update);
        }
    }

    @Override
    void keepNews() {
        if (!isFull(0) || graph.isClosed()) {
            takeNews();
        } else {
            set(STALE); // The queue has no room either, and wakes the node when it has.
        }
    }
}

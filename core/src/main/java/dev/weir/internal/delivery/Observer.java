package dev.weir.internal.delivery;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Puller;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Receiver;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An observation, as the graph sees it: it pulls its source in every turn, and publishes the state to all threads. */
public final class Observer extends Receiver {
    private final DeliveryParts parts;
    private final List<SendQueue> handlers = new ArrayList<>(0);
    private volatile @Nullable Object published = NoValue.PENDING;
    private long publishedStamp;
    private Owner.@Nullable Entry entry;
    /** Closes the observer when its handle is collected. Null once it has a handler. */
    private @Nullable Reference<Object> handleWatch;

    public Observer(DeliveryParts parts, Producer source) {
        super(source, parts.schedule());
        this.parts = parts;
    }

    @Override
    public String kind() {
        return "observation";
    }

    public void start(Object handle) {
        Object state = Puller.peek(source);
        published = graph.undo.isOpen() ? NoValue.UNSET : state;
        publishedStamp = source.stamp();
        if (source.is(ACTIVE)) {
            throw (RuntimeException) requireNonNull(NoValue.errorOf(state));
        }
        connect();
        handleWatch = parts.ownership().orphans.watch(handle, this);
        entry = parts.ownership().adopt(this);
        enqueue(); // The turn may yet change the state, or take it back.
    }

    /** The source's state at the end of the last turn that moved observations. Any thread may ask. */
    public @Nullable Object published() {
        Object state = published;
        if (state != NoValue.UNSET) {
            return state;
        }
        // Created in a transaction of this turn, whose values only its own thread may see.
        return graph.isHeld() ? Puller.peek(source) : NoValue.PENDING;
    }

    public long publishedStamp() {
        return publishedStamp;
    }

    /** Whether the source may have a state that is not to be seen before the next stabilization. */
    public boolean isHeldBack() {
        return !is(QUEUED) && !schedule.stabilization.isStable();
    }

    /** {@code first} is the update to start with if the observer {@linkplain #isHeldBack is held back}. */
    public void addHandler(Updates updates, @Nullable Object first, Recipient recipient) {
        stopWatchingHandle();
        HandlerDelivery receiver = new HandlerDelivery(parts, this, updates);
        if (isHeldBack()) {
            receiver.startWith(first);
        }
        handlers.add(receiver.queue);
        receiver.queue.address(recipient);
        receiver.queue.request(Long.MAX_VALUE);
        receiver.queue.open();
    }

    /** Finds out whether the observer is still open, for which it may have to pull a bind. */
    boolean survives() {
        if (isOpen()) {
            closeIfOutlived(entry);
        }
        return isOpen();
    }

    @Override
    protected void serve() {
        if (survives() && pull()) {
            clear(STALE);
            published = source.state();
            publishedStamp = source.stamp();
        }
    }

    @Override
    public void dispose() {
        if (published == NoValue.UNSET) {
            published = NoValue.PENDING;
        }
        disconnect();
        stopWatchingHandle();
        if (entry != null) {
            entry.release();
        }
        if (!parts.ownership().root.isClosed()) { // Closing the graph lets them finish.
            handlers.forEach(SendQueue::cancel);
        }
        handlers.clear();
    }

    private void stopWatchingHandle() {
        if (handleWatch != null) {
            handleWatch.clear();
            handleWatch = null;
        }
    }
}

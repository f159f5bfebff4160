package dev.weir.internal.delivery;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Owner;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Receiver;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An observation, as the graph sees it: it pulls its source in every turn, and publishes the state to all threads. */
public final class Observer extends Receiver {
    private final List<Courier> handlers = new ArrayList<>(0);
    private volatile @Nullable Object published = NoValue.PENDING;
    private long publishedStamp;
    private Owner.@Nullable Entry entry;
    /** Closes the observer when its handle is collected. Null once it has a handler. */
    private @Nullable Reference<Object> handleWatch;

    public Observer(Producer source) {
        super(source);
    }

    @Override
    public String kind() {
        return "observation";
    }

    public void start(Object handle) {
        Object state = kernel.puller.read(source, false);
        published = kernel.undo.isOpen() ? NoValue.UNSET : state;
        publishedStamp = source.stamp();
        if (source.is(ACTIVE)) {
            throw kernel.facade.errorFor(source, NoValue.<NoValue>asValue(state));
        }
        connect();
        handleWatch = kernel.orphans.watch(handle, this);
        entry = kernel.ownership.adopt(this);
        enqueue(); // The turn may yet change the state, or take it back.
    }

    /** The source's state at the end of the last turn that moved observations. Any thread may ask. */
    public @Nullable Object published() {
        Object state = published;
        if (state != NoValue.UNSET) {
            return state;
        }
        // Created in a transaction of this turn, whose values only its own thread may see.
        return kernel.turns.isHeld() ? kernel.puller.read(source, false) : NoValue.PENDING;
    }

    public long publishedStamp() {
        return publishedStamp;
    }

    /** Whether the source may have a state that is not to be seen before the next stabilization. */
    public boolean isHeldBack() {
        return !is(QUEUED) && !kernel.stabilization.isStable();
    }

    /** {@code first} is the update to start with if the observer {@linkplain #isHeldBack is held back}. */
    public void addHandler(Tap tap, @Nullable Object first, Recipient recipient) {
        stopWatchingHandle();
        HandlerOutlet outlet = new HandlerOutlet(this, tap);
        if (isHeldBack()) {
            outlet.startWith(first);
        }
        handlers.add(outlet.courier);
        outlet.courier.address(recipient);
        outlet.courier.request(Long.MAX_VALUE);
        outlet.courier.open();
    }

    boolean isWanted() {
        return isOpen() && isStillOwned(entry);
    }

    @Override
    protected void serve() {
        if (isWanted() && pull()) {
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
        if (!kernel.ownership.root.isClosed()) { // Closing the graph lets them finish.
            handlers.forEach(Courier::cancel);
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

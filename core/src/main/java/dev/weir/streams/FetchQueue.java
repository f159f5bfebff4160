package dev.weir.streams;

import dev.weir.internal.turn.Wake;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Starts a loader's fetches in order, within its limit. It does so once a turn has settled, so a key that was observed
 * only in passing is not fetched.
 */
final class FetchQueue {
    private final Context context;
    private final int limit;
    private final Wake wake;
    private Set<KeyNode<?, ?>> queued = new LinkedHashSet<>();

    /** How many fetches have been started, and have not answered. */
    private int running;

    private boolean scheduled;

    /**
     * A thread that is subscribing. If it is answered on the spot, it starts the next fetch after that call rather than
     * inside it, so a queue of any length is served on a constant stack.
     */
    private volatile @Nullable Thread subscribing;

    private volatile boolean putOff;

    FetchQueue(Context context, int limit) {
        this.context = context;
        this.limit = limit;
        this.wake = new Wake(context.turns(), () -> {
            putOff = false;
            schedule();
        });
    }

    boolean contains(KeyNode<?, ?> node) {
        return queued.contains(node);
    }

    void add(KeyNode<?, ?> node) {
        queued.add(node);
        schedule();
    }

    /** The node has answered, or no longer wants to. */
    void remove(KeyNode<?, ?> node) {
        if (unqueue(node)) {
            return;
        }
        running--;
        if (queued.isEmpty()) {
            return;
        }
        if (Thread.currentThread().equals(subscribing)) {
            putOff = true;
        } else {
            schedule();
        }
    }

    private boolean unqueue(KeyNode<?, ?> node) {
        boolean was = queued.remove(node);
        if (was && queued.isEmpty()) {
            queued = new LinkedHashSet<>(); // A set never gives its table back.
        }
        return was;
    }

    private void schedule() {
        if (!scheduled) {
            scheduled = true;
            context.deferred().addLast(this::startFetches);
        }
    }

    private void startFetches() {
        scheduled = false;
        while (running < limit && !queued.isEmpty()) {
            KeyNode<?, ?> node = queued.iterator().next();
            node.reconcile(); // It may have been left in this turn.
            if (unqueue(node)) {
                running++;
                launch(node.subscription());
            }
        }
    }

    private void launch(Runnable subscribe) {
        context.turns().callUpstream(thread -> {
            subscribing = Thread.currentThread();
            subscribe.run();
            subscribing = null;
            if (putOff) {
                wake.resume(thread);
            }
        });
    }
}

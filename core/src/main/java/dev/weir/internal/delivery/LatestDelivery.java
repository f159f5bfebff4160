package dev.weir.internal.delivery;

import dev.weir.internal.graph.Puller;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Pulls only for a subscriber that can take a value now. Otherwise it stays stale, and further marks stop short of it,
 * until the queue wakes it.
 */
public class LatestDelivery extends DeliveryNode {
    public LatestDelivery(DeliveryParts parts, Updates updates, @Nullable Executor executor) {
        super(parts, updates, updates.comparesWithLast(), executor);
    }

    /** False if a pull has to wait, although there is demand. */
    boolean mayPull() {
        return true;
    }

    /** False if what a pull has found has to wait. */
    boolean maySend() {
        return true;
    }

    /** Called after a pull that did not end the subscription. {@code changed} says whether the source may have. */
    void afterPull(boolean changed, boolean sent) {}

    @Override
    final void advance() {
        if (!queue.hasRoom()) {
            return;
        }
        if (!queue.hasDemand() || !mayPull()) {
            lookForEnding();
        } else if (pull()) {
            if (maySend()) {
                send();
            } else {
                afterPull(false, false);
                lookForEnding();
            }
        }
    }

    private void send() {
        boolean changed = is(STALE);
        pulled = true;
        clear(STALE);
        Throwable failure = updates.failure();
        if (retriesInsteadOf(failure)) {
            return;
        }
        boolean news = failure == null && updates.hasNews(queue.last());
        if (news) {
            queue.put(updates.take());
        }
        if (failure != null || source.is(FROZEN) || graph.isClosed()) {
            end(failure);
        } else {
            afterPull(changed, news);
        }
    }

    /** An error or a completion needs no demand, but no function may run to find it. */
    private void lookForEnding() {
        if (graph.isClosed()) {
            end(null);
        } else if (Puller.refreshWithoutRunning(source)) {
            Throwable failure = updates.failure();
            if (failure != null ? !retriesInsteadOf(failure) : source.is(FROZEN) && !updates.hasNews(queue.last())) {
                end(failure);
            }
        }
    }
}

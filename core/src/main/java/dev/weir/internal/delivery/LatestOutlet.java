package dev.weir.internal.delivery;

import dev.weir.internal.graph.Puller;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Pulls only for a subscriber that can take a value now. Otherwise it stays stale, and further marks stop short of it,
 * until the courier wakes it.
 */
public class LatestOutlet extends Outlet {
    public LatestOutlet(DeliveryParts parts, Tap tap, @Nullable Executor executor) {
        super(parts, tap, tap.comparesWithLast(), executor);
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
        if (!courier.hasRoom()) {
            return;
        }
        if (!courier.hasDemand() || !mayPull()) {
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
        Throwable failure = tap.failure();
        if (retriesInsteadOf(failure)) {
            return;
        }
        boolean news = failure == null && tap.hasNews(courier.last());
        if (news) {
            courier.put(tap.take());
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
            Throwable failure = tap.failure();
            if (failure != null ? !retriesInsteadOf(failure) : source.is(FROZEN) && !tap.hasNews(courier.last())) {
                end(failure);
            }
        }
    }
}

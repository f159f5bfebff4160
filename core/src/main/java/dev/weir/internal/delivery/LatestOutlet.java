package dev.weir.internal.delivery;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Pulls only for a subscriber that can take a value now. Otherwise it stays stale, and further marks stop short of it,
 * until the courier wakes it.
 */
public class LatestOutlet extends Outlet {
    public LatestOutlet(Tap tap, @Nullable Executor executor) {
        super(tap, tap.comparesWithLast(), executor);
    }

    /** Whether a pull has to wait, although there is demand. */
    boolean isResting() {
        return false;
    }

    /** Called after a pull for which the source may have changed. */
    void afterPull(boolean sent) {}

    @Override
    final void advance() {
        if (!courier.hasRoom()) {
            return;
        }
        if (!courier.hasDemand() || isResting()) {
            lookForEnding();
        } else if (pull()) {
            boolean changed = is(STALE);
            pulled = true;
            clear(STALE);
            Throwable failure = tap.failure();
            boolean news = failure == null && tap.hasNews(courier.last());
            if (news) {
                courier.put(tap.take());
            }
            if (failure != null || source.is(FROZEN) || kernel.isClosed()) {
                end(failure);
            } else if (changed) {
                afterPull(news);
            }
        }
    }

    /** An error or a completion needs no demand, but no function may run to find it. */
    private void lookForEnding() {
        if (kernel.isClosed()) {
            end(null);
        } else if (kernel.puller.refreshWithoutRunning(source)) {
            Throwable failure = tap.failure();
            if (failure != null || (source.is(FROZEN) && !tap.hasNews(courier.last()))) {
                end(failure);
            }
        }
    }
}

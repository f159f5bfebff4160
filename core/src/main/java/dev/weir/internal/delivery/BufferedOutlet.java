package dev.weir.internal.delivery;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Pulls in every turn, demand or not, and keeps the values in order. An ending comes after them. */
public abstract class BufferedOutlet extends Outlet {
    final ArrayDeque<Object> buffer = new ArrayDeque<>();
    final int capacity;

    private boolean ended;
    private @Nullable Throwable endingError;

    BufferedOutlet(Tap tap, @Nullable Executor executor, int capacity) {
        super(tap, executor);
        this.capacity = capacity;
    }

    /** Takes the tap's news into the buffer, or deals with there being no room. */
    abstract void keepNews();

    /** Whether a value that has reached the front of the buffer is to be sent. */
    boolean admit(Object value) {
        return true;
    }

    @Override
    final void advance() {
        if (!pull()) {
            return;
        }
        pulled = true;
        clear(STALE);
        flush();
        Throwable failure = tap.failure();
        if (failure == null && tap.hasNews()) {
            keepNews();
        }
        if (failure != null || (!is(STALE) && source.is(FROZEN)) || kernel.isClosed()) {
            endAfterBuffer(failure);
        }
    }

    final void endAfterBuffer(@Nullable Throwable error) {
        if (!ended) {
            ended = true;
            endingError = error;
            leaveGraph();
        }
    }

    @Override
    final void flush() {
        while (!buffer.isEmpty() && courier.hasDemand() && courier.hasRoom()) {
            Object value = buffer.remove();
            if (admit(value)) {
                courier.put(value);
            }
        }
        if (ended && buffer.isEmpty()) {
            courier.end(endingError);
        }
    }

    @Override
    final void abandon() {
        buffer.clear();
        ended = false;
    }
}

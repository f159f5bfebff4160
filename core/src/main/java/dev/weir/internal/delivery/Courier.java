package dev.weir.internal.delivery;

import dev.weir.internal.graph.Kernel;
import dev.weir.internal.turn.Caller;
import dev.weir.internal.turn.Errand;
import dev.weir.internal.turn.Handles;
import dev.weir.internal.turn.Reporter;
import dev.weir.internal.turn.Turns;
import dev.weir.internal.turn.Wake;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Carries values from turns to one recipient, within its demand.
 *
 * <p>A turn {@linkplain #put puts} a value in a small ring and leaves the courier as an errand. The thread that gets to
 * the errand first claims the courier and sends what the ring holds. It is claimed only then, so a thread that is stuck
 * in one subscriber does not keep other threads from serving the rest. The ring holds more than one value because a
 * thread may run several turns before it delivers.
 *
 * <p>Whenever a turn finds that it cannot put, it leaves word: {@link #starved} for whoever next requests, or
 * {@link #MISSED} for whoever is sending. That thread then wakes the outlet. Each side writes its flag before it reads
 * the other's, so no wake-up is lost.
 */
public final class Courier implements Errand {
    private static final int RING = 16;
    /** A thread is calling the recipient, or an executor is about to. */
    private static final int CLAIMED = 1;
    /** The thread that next lets go of the claim must wake the outlet. */
    private static final int MISSED = 2;

    private static final Object COMPLETE = new Object();
    private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", int.class);
    private static final VarHandle REQUESTED = Handles.field(MethodHandles.lookup(), "requested", long.class);
    private static final VarHandle PUT = Handles.field(MethodHandles.lookup(), "put", long.class);
    private static final VarHandle SENT = Handles.field(MethodHandles.lookup(), "sent", long.class);

    private final Turns turns;
    private final Reporter reporter;
    private final Wake wake;
    private final @Nullable Executor executor;
    private final @Nullable Object[] ring = new Object[RING];

    /** Null once cancelled or ended. */
    private volatile @Nullable Recipient recipient;
    /** Claimed from the start, so that nothing is sent before {@link #start}. */
    private volatile int state = CLAIMED;
    /** All demand so far. It stays at the maximum once it gets there. */
    private volatile long requested;

    private volatile boolean starved;
    /** How many values have been put. Written in turns. */
    private volatile long put;
    /** How many have been taken out. Written by the thread with the claim. */
    private volatile long sent;
    /** What to send after the last value: an error or {@link #COMPLETE}. */
    private volatile @Nullable Object ending;
    /** An error from outside the graph that is to end the subscription. */
    private volatile @Nullable Throwable aborted;

    private int handoversAtPut;

    Courier(Kernel kernel, Runnable onWake, @Nullable Executor executor) {
        this.turns = kernel.turns;
        this.reporter = kernel.reporter;
        this.wake = new Wake(turns, onWake);
        this.executor = executor;
    }

    // The recipient's side. Any thread may call, and none waits.

    /** Names the recipient. Requests and cancellation are accepted from now on. */
    public void address(Recipient to) {
        recipient = to;
    }

    /** Has the outlet connect, and lets deliveries begin. */
    public void start() {
        state = 0;
        wake.request();
    }

    public void request(long count) {
        long before;
        do {
            before = requested;
        } while (!REQUESTED.compareAndSet(this, before, before + count < 0 ? Long.MAX_VALUE : before + count));
        if (starved) {
            starved = false;
            if (!missedWhileClaimed()) {
                wake.request();
            }
        }
    }

    public void cancel() {
        if (recipient != null) {
            recipient = null;
            wake.request();
        }
    }

    /** Ends the subscription with an error that does not come from the signal. */
    public void abort(Throwable error) {
        if (aborted == null) {
            aborted = error;
            wake();
        }
    }

    void wake() {
        if (!missedWhileClaimed()) {
            wake.request();
        }
    }

    // The outlet's side, in a turn.

    boolean isCancelled() {
        return recipient == null;
    }

    @Nullable
    Throwable aborted() {
        return aborted;
    }

    /** If there is none, the outlet is woken when there is. */
    boolean hasDemand() {
        if (requested > put) {
            return true;
        }
        starved = true;
        return requested > put;
    }

    /** Whether a value may be put. If not, the outlet is woken when one may. */
    boolean hasRoom() {
        while (true) {
            int seen = state;
            if ((seen & CLAIMED) == 0 && put - sent < RING) {
                return true;
            }
            if ((seen & MISSED) != 0) {
                return false;
            }
            if (STATE.compareAndSet(this, seen, seen | MISSED)) {
                dispatchIfUnsent();
                return false;
            }
        }
    }

    /** How many values are held up behind a delivery in progress. */
    int heldUp() {
        return (state & CLAIMED) == 0 ? 0 : (int) (put - sent);
    }

    boolean isIdleWithDemandFor(int count) {
        return (state & CLAIMED) == 0 && requested - put >= count;
    }

    void put(Object value) {
        long index = put;
        ring[(int) index & (RING - 1)] = value;
        PUT.setRelease(this, index + 1);
        handoversAtPut = turns.handovers();
    }

    /** Has the subscription end after the values that were put: with the error, or by completing for null. */
    void end(@Nullable Throwable error) {
        ending = error == null ? COMPLETE : error;
    }

    /** Has this thread send, after the turn, whatever is still to be sent. */
    void dispatchIfUnsent() {
        if (put != sent || ending != null) {
            turns.afterTurn(this);
        }
    }

    // Sending, outside any turn.

    @Override
    public void run(Caller caller) {
        if (!claim()) {
            return;
        }
        if (executor == null || recipient == null) {
            send(caller);
            return;
        }
        try {
            executor.execute(() -> Caller.outsideTurn(this::send));
        } catch (Throwable rejection) {
            finish(rejection);
            if (ending instanceof Throwable hidden) {
                reporter.report(hidden);
            }
            wake.resume(caller);
        }
    }

    private boolean claim() {
        while (true) {
            int seen = state;
            if ((seen & CLAIMED) == 0) {
                if (STATE.compareAndSet(this, seen, seen | CLAIMED)) {
                    return true;
                }
            } else if (missedWhileClaimed()) {
                return false;
            }
        }
    }

    /** If the courier is claimed, leaves it to that thread to wake the outlet, and returns true. */
    private boolean missedWhileClaimed() {
        for (int seen = state; (seen & CLAIMED) != 0; seen = state) {
            if ((seen & MISSED) != 0 || STATE.compareAndSet(this, seen, seen | MISSED)) {
                return true;
            }
        }
        return false;
    }

    private void send(Caller caller) {
        Object end = ending; // Read first: every value is put before it.
        long limit = put;
        int handovers = handoversAtPut;
        for (long index = sent; index < limit; index++) {
            Object value = ring[(int) index & (RING - 1)];
            ring[(int) index & (RING - 1)] = null;
            SENT.setRelease(this, index + 1);
            Recipient to = recipient;
            if (to != null && value != null) {
                to.onValue(value);
            }
        }
        if (end != null) {
            finish(end instanceof Throwable error ? error : null);
        } else if (((int) STATE.getAndSet(this, 0) & MISSED) != 0) {
            if (handovers != turns.handovers()) {
                caller.startHelping();
            }
            wake.resume(caller);
        }
    }

    /** The claim is kept for good. */
    private void finish(@Nullable Throwable error) {
        Recipient to = recipient;
        recipient = null;
        if (to != null) {
            to.onEnd(error);
        }
    }
}

package dev.weir.internal.turn;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes values from turns to code that runs outside them, in order and one at a time.
 *
 * <p>A turn {@linkplain #put puts} a value in a small ring, and its thread owes a {@link #drain} afterwards. The thread
 * that gets there first claims the queue and sends what the ring holds. It is claimed only then, so a thread that is
 * stuck in one queue does not keep other threads from serving the rest. The ring holds more than one value because a
 * thread may run several turns before it delivers.
 *
 * <p>Whoever finds the queue claimed sets {@link #missed} and looks at the claim again. The sender lets go and then looks
 * at that flag. One of the two sees the other, so no wake-up is lost.
 */
public abstract class SerialQueue {
    private static final int RING = 16;
    private static final long CLAIMED = 1;
    private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", long.class);
    private static final VarHandle PUT = Handles.field(MethodHandles.lookup(), "put", long.class);

    private final Turns turns;
    private final Wake wake;
    private final @Nullable Object[] ring = new Object[RING];

    /** Whether the last value stays in the ring for {@link #last}. Keeping it elsewhere costs a second store barrier. */
    private final boolean keepsLast;

    /** Twice the number of values sent, plus {@link #CLAIMED}. Claimed from the start, until {@link #open}. */
    private volatile long state = CLAIMED;

    /** How many values have been put. Written in turns. */
    private volatile long put;

    private volatile boolean missed;

    /** Set after the last value has been put. */
    private volatile boolean ending;

    private int handoversAtPut;

    /** {@code onWake} runs in a turn whenever the queue may have room that it lacked. */
    protected SerialQueue(Turns turns, Runnable onWake, boolean keepsLast) {
        this.turns = turns;
        this.wake = new Wake(turns, onWake);
        this.keepsLast = keepsLast;
    }

    /** With the claim: sends a value. */
    protected abstract void onValue(Object value);

    /** With the claim, which is then kept for good: sends the ending. */
    protected abstract void onEnding();

    /** With the claim: sees to it that {@link #send} is called, on this thread or another. */
    protected abstract void deliver(ThreadState thread);

    // Any thread may call these, and none waits.

    /** Lets sending begin, and wakes. */
    public final void open() {
        state = 0;
        wake.request();
    }

    /** Wakes now, or once the delivery in progress is over. */
    public final void wake() {
        if (!missedWhileClaimed()) {
            wake.request();
        }
    }

    protected final void wakeNow() {
        wake.request();
    }

    // In a turn.

    protected final long putCount() {
        return put;
    }

    /** Whether no delivery is in progress. */
    public final boolean isIdle() {
        return (state & CLAIMED) == 0;
    }

    public final int unsent() {
        return (int) (put - (state >>> 1));
    }

    /** Whether a value may be put. If not, a wake follows when one may. */
    public final boolean hasRoom() {
        if (state == put << 1 || (isIdle() && unsent() < RING - 1)) {
            return true;
        }
        missed = true;
        return isIdle() && unsent() < RING - 1;
    }

    /** The last value that was put, or null. */
    public final @Nullable Object last() {
        return ring[slot(put - 1)];
    }

    public final void put(Object value) {
        long index = put;
        handoversAtPut = turns.handovers();
        ring[slot(index)] = value;
        PUT.setRelease(this, index + 1);
    }

    protected final void putEnding() {
        ending = true;
    }

    /** Has this thread send, after the turn, whatever is still to be sent. */
    public final void dispatch() {
        if (unsent() != 0 || ending) {
            turns.holder().add(this);
        }
    }

    /** Drops the values, sent or not. */
    public final void clear() {
        Arrays.fill(ring, null);
    }

    // Outside any turn.

    final void drain(ThreadState thread) {
        if (claim()) {
            deliver(thread);
        }
    }

    private boolean claim() {
        while (true) {
            long seen = state;
            if ((seen & CLAIMED) != 0) {
                if (missedWhileClaimed()) {
                    return false;
                }
            } else if (seen >>> 1 == put && !ending) {
                return false;
            } else if (STATE.compareAndSet(this, seen, seen | CLAIMED)) {
                return true;
            }
        }
    }

    private boolean missedWhileClaimed() {
        if ((state & CLAIMED) == 0) {
            return false;
        }
        missed = true;
        return (state & CLAIMED) != 0;
    }

    /** With the claim: sends what has been put, and lets go. */
    protected final void send(ThreadState thread) {
        boolean ends = ending; // Read first: every value is put before it.
        long limit = put;
        for (long index = state >>> 1; index < limit; index++) {
            Object value = ring[slot(index)];
            ring[slot(keepsLast ? index - 1 : index)] = null;
            STATE.setRelease(this, (index + 1) << 1 | CLAIMED);
            if (value != null) {
                onValue(value);
            }
        }
        if (ends) {
            clear();
            onEnding();
            return;
        }
        state = limit << 1;
        if (missed) {
            missed = false;
            if (handoversAtPut != turns.handovers()) {
                thread.startHelping();
            }
            wake.resume(thread);
        }
    }

    private static int slot(long index) {
        return (int) index & (RING - 1);
    }
}

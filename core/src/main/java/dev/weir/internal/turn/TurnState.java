package dev.weir.internal.turn;

/** Whose turn it is. The graph's own state extends this, so that a read finds all that it needs in one object. */
public class TurnState {
    static final long NOBODY = -1;

    /** How many turns have begun. Outside a turn it may be a moment behind. */
    public long turns;

    long holderId = NOBODY;

    /** Whether the calling thread is in a turn. A plain read is enough: only the thread itself sets or clears its id. */
    public final boolean isHeld() {
        return holderId == ThreadState.currentId();
    }
}

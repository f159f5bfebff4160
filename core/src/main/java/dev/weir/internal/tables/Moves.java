package dev.weir.internal.tables;

import java.util.Arrays;

/**
 * The positions that entries left in one pull, and those at which they arrived. Any other position holds the entry that it
 * held, provided that as many have left before it as have arrived.
 */
final class Moves {
    static final int FEW = 16;

    /** Twice the position, plus one for an arrival. */
    private long[] moves = new long[FEW];

    private int count;

    void clear() {
        count = 0;
        if (moves.length > FEW) {
            moves = new long[FEW];
        }
    }

    /** Takes a position from before all the moves, or -1 for none. */
    void left(int position) {
        add(position, 0);
    }

    /** Takes a position from after all the moves, or -1 for none. */
    void arrived(int position) {
        add(position, 1);
    }

    private void add(int position, int arrival) {
        if (position >= 0) {
            if (count == moves.length) {
                moves = Arrays.copyOf(moves, 2 * count);
            }
            moves[count++] = 2L * position + arrival;
        }
    }

    /** Wakes the readers of the positions before {@code end} that hold something else now. */
    void wake(Spans spans, int end) {
        Arrays.sort(moves, 0, count);
        int shift = 0;
        int from = 0;
        for (int i = 0; i < count; i++) {
            int position = (int) (moves[i] / 2);
            if (shift == 0) {
                from = position;
            }
            shift += moves[i] % 2 == 0 ? -1 : 1;
            if (shift == 0) {
                spans.wake(from, position + 1);
            }
        }
        if (shift != 0) {
            spans.wake(from, end);
        }
        clear();
    }
}

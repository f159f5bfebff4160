package dev.weir.internal.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The last values of the maps inside a {@link Chain}, which are needed only to compare the next with. Boxed numbers are
 * kept as bits: storing a new object in a long-lived one costs a fence in G1, which is more than the rest of a step.
 */
final class Memo {
    private static final byte OBJECT = 0;
    private static final byte INTEGER = 1;
    private static final byte LONG = 2;
    private static final byte DOUBLE = 3;

    /** A value of kind {@link #OBJECT} is the state of its map. */
    private final Mapped[] maps;

    private final byte[] kinds;
    private final long[] bits;

    Memo(Mapped[] maps) {
        this.maps = maps;
        this.kinds = new byte[maps.length];
        this.bits = new long[maps.length];
    }

    /** As {@link Objects#equals}. */
    boolean holds(int index, @Nullable Object value) {
        byte kind = kinds[index];
        if (kind == OBJECT) {
            return Objects.equals(maps[index].state, value);
        }
        return kind == kindOf(value) && bits[index] == bitsOf(value);
    }

    void store(int index, @Nullable Object value) {
        byte kind = kindOf(value);
        if (kind == OBJECT || kinds[index] == OBJECT) {
            maps[index].state = kind == OBJECT ? value : null;
        }
        kinds[index] = kind;
        if (kind != OBJECT) {
            bits[index] = bitsOf(value);
        }
    }

    @Nullable
    Object load(int index) {
        return switch (kinds[index]) {
            case INTEGER -> Integer.valueOf((int) bits[index]);
            case LONG -> Long.valueOf(bits[index]);
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(bits[index]));
            default -> maps[index].state;
        };
    }

    private static byte kindOf(@Nullable Object value) {
        if (value instanceof Integer) {
            return INTEGER;
        }
        if (value instanceof Long) {
            return LONG;
        }
        return value instanceof Double ? DOUBLE : OBJECT;
    }

    private static long bitsOf(@Nullable Object value) {
        if (value instanceof Integer number) {
            return number;
        }
        if (value instanceof Long number) {
            return number;
        }
        return value instanceof Double number ? Double.doubleToLongBits(number) : 0;
    }
}

package dev.weir.internal.tables.structures;

/**
 * The exact sum of up to 2<sup>31</sup> doubles that come and go, rounded only when it is read.
 *
 * <p>Every finite double is a whole multiple of 2<sup>-1074</sup>. That multiple is cut into digits of 32 bits, and each
 * digit is added to a {@code long} of its own. Removing subtracts the same digits, so nothing ever has to be carried, and
 * no trace of a value is left. Only the range of digits in use is stored: three or four for values of a like size.
 */
public final class ExactSum {
    private static final int UNIT_EXPONENT = -1074;
    private static final int FRACTION_BITS = 52;
    private static final long DIGIT = 0xFFFF_FFFFL;

    private long[] digits = {};

    /** The place of {@code digits[0]}. */
    private int lowest;

    private int nans;
    private int positiveInfinities;
    private int negativeInfinities;

    public void add(double value) {
        include(value, 1);
    }

    /** Takes out a value that was added. */
    public void remove(double value) {
        include(value, -1);
    }

    private void include(double value, int times) {
        if (Double.isNaN(value)) {
            nans += times;
        } else if (value == Double.POSITIVE_INFINITY) {
            positiveInfinities += times;
        } else if (value == Double.NEGATIVE_INFINITY) {
            negativeInfinities += times;
        } else if (value != 0) {
            includeFinite(Double.doubleToRawLongBits(Math.abs(value)), value < 0 ? -times : times);
        }
    }

    private void includeFinite(long bits, int sign) {
        int exponent = (int) (bits >>> FRACTION_BITS);
        long fraction = bits & ((1L << FRACTION_BITS) - 1);
        long significand = exponent == 0 ? fraction : fraction | (1L << FRACTION_BITS);
        int shift = Math.max(exponent - 1, 0);
        int index = makeRoom(shift / 32);
        long upper = significand >>> (32 - shift % 32);
        digits[index] += sign * ((significand << (shift % 32)) & DIGIT);
        digits[index + 1] += sign * (upper & DIGIT);
        digits[index + 2] += sign * (upper >>> 32);
    }

    /** Makes sure that three digits from this place on are stored, and returns the index of the first. */
    private int makeRoom(int place) {
        if (digits.length == 0) {
            lowest = place;
        }
        int from = Math.min(lowest, place);
        int length = Math.max(lowest + digits.length, place + 3) - from;
        if (length > digits.length) {
            long[] wider = new long[length];
            System.arraycopy(digits, 0, wider, lowest - from, digits.length);
            digits = wider;
            lowest = from;
        }
        return place - lowest;
    }

    /** The double that is nearest to the sum, and the even one on a tie. */
    public double value() {
        if (nans > 0 || (positiveInfinities > 0 && negativeInfinities > 0)) {
            return Double.NaN;
        }
        if (positiveInfinities > 0 || negativeInfinities > 0) {
            return positiveInfinities > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        long carry = 0;
        for (long digit : digits) {
            carry = (carry + digit) >> 32;
        }
        return carry < 0 ? -magnitude(-1) : magnitude(1);
    }

    /** Rounds {@code sign} times the sum, which is not negative. */
    private double magnitude(int sign) {
        long[] carried = new long[digits.length + 1];
        long carry = 0;
        int top = -1;
        for (int i = 0; i < carried.length; i++) {
            carry += i < digits.length ? sign * digits[i] : 0;
            carried[i] = carry & DIGIT;
            carry >>= 32;
            top = carried[i] != 0 ? i : top;
        }
        // The leading 62 bits, of which the last is set if any later one is. They round as the whole number does.
        long leading = 0;
        int dropped = top < 0 ? 0 : 32 * top + (64 - Long.numberOfLeadingZeros(carried[top])) - 62;
        for (int i = 0; i <= top; i++) {
            int shift = 32 * i - dropped;
            if (shift >= 0) {
                leading |= carried[i] << shift;
            } else {
                int lost = Math.min(-shift, 32);
                leading |= (carried[i] >>> lost) | Long.signum(carried[i] & ((1L << lost) - 1));
            }
        }
        return Math.scalb((double) leading, dropped + 32 * lowest + UNIT_EXPONENT);
    }
}

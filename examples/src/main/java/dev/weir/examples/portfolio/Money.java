package dev.weir.examples.portfolio;

import java.math.BigDecimal;
import java.util.Locale;

/** Signals compare with {@code equals}, for which 1.5 and 1.50 differ. So every amount is kept in one form. */
final class Money {
    private Money() {}

    static BigDecimal of(BigDecimal amount) {
        BigDecimal shortest = amount.stripTrailingZeros();
        return shortest.scale() < 0 ? shortest.setScale(0) : shortest;
    }

    /** For messages: 1,012.50, and never rounded. */
    static String format(BigDecimal amount) {
        return String.format(Locale.ROOT, "%,." + Math.max(2, amount.scale()) + "f", amount);
    }
}

package dev.weir.examples.portfolio;

import java.math.BigDecimal;

/** A new price for a symbol. */
record Tick(String symbol, BigDecimal price) {
    private static final BigDecimal MAX_PRICE = BigDecimal.TEN.pow(15);
    private static final int MAX_DECIMALS = 30;

    static Tick from(Fields fields) {
        String symbol = fields.symbol();
        BigDecimal price = fields.number("price");
        // The bounds come first: comparing with 1e999999 is instant, and any arithmetic on it is not.
        if (price.signum() < 0) {
            throw fields.bad("price", "is negative");
        }
        if (price.compareTo(MAX_PRICE) > 0) {
            throw fields.bad("price", "is above the limit of 10^15");
        }
        if (price.stripTrailingZeros().scale() > MAX_DECIMALS) {
            throw fields.bad("price", "has more than 30 decimal places");
        }
        return new Tick(symbol, Money.of(price));
    }
}

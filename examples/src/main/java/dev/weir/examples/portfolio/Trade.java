package dev.weir.examples.portfolio;

import java.math.BigDecimal;

/** An order at the latest price. A negative quantity sells. */
record Trade(String symbol, long quantity) {
    /** Small enough that sums cannot overflow, and that JavaScript holds every quantity exactly. */
    static final long MAX_QUANTITY = 1_000_000_000_000_000L;

    static Trade from(Fields fields) {
        String symbol = fields.symbol();
        BigDecimal quantity = fields.number("quantity");
        if (quantity.signum() == 0) {
            throw fields.bad("quantity", "is zero: a positive one buys, and a negative one sells");
        }
        if (quantity.abs().compareTo(BigDecimal.valueOf(MAX_QUANTITY)) > 0) {
            throw fields.bad("quantity", "is beyond the limit of 10^15");
        }
        if (quantity.stripTrailingZeros().scale() > 0) {
            throw fields.bad("quantity", "is not a whole number");
        }
        return new Trade(symbol, quantity.longValueExact());
    }
}

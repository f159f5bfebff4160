package dev.weir.examples.portfolio;

import java.math.BigDecimal;

/** What is held of one symbol, at its latest price. */
record Position(String symbol, long quantity, BigDecimal price, BigDecimal value) {
    static Position of(String symbol, long quantity, BigDecimal price) {
        return new Position(symbol, quantity, price, Money.of(price.multiply(BigDecimal.valueOf(quantity))));
    }
}

package dev.weir.examples.portfolio;

import java.math.BigDecimal;

/** What is held of one symbol, at its latest price. */
record Position(String symbol, long quantity, BigDecimal price, BigDecimal value) {
    static Position of(Holding holding, BigDecimal price) {
        BigDecimal value = Money.of(price.multiply(BigDecimal.valueOf(holding.quantity())));
        return new Position(holding.symbol(), holding.quantity(), price, value);
    }
}

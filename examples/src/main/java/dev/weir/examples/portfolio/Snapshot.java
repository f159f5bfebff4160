package dev.weir.examples.portfolio;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The portfolio at one moment, as clients get it. */
record Snapshot(BigDecimal cash, BigDecimal invested, BigDecimal total, List<Position> positions) {
    static Snapshot of(BigDecimal cash, BigDecimal invested, Collection<Position> positions) {
        List<Position> bySymbol = positions.stream()
                .sorted(Comparator.comparing(Position::symbol))
                .toList();
        return new Snapshot(cash, Money.of(invested), Money.of(cash.add(invested)), bySymbol);
    }
}

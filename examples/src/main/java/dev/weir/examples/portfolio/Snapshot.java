package dev.weir.examples.portfolio;

import java.math.BigDecimal;
import java.util.List;

/** The portfolio at one moment, as clients get it. */
record Snapshot(BigDecimal cash, BigDecimal invested, BigDecimal total, List<Position> positions) {}

package dev.weir.examples.portfolio;

/** How much is held of one symbol. */
record Holding(String symbol, long quantity) {}

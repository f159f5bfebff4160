/**
 * A live portfolio, served by Spring WebFlux.
 *
 * <p>Start with {@code Portfolio}, which holds the signals. {@code PortfolioController} serves them, and {@code Ledger}
 * applies each request to them by way of a {@code Journal}.
 */
@NullMarked
package dev.weir.examples.portfolio;

import org.jspecify.annotations.NullMarked;

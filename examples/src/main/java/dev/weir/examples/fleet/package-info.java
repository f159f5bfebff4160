/**
 * A live view of 100,000 simulated devices.
 *
 * <p>Start with {@code Fleet}, which holds the whole graph. {@code FleetController} serves it, and {@code Simulator}
 * makes up the readings.
 */
@NullMarked
package dev.weir.examples.fleet;

import org.jspecify.annotations.NullMarked;

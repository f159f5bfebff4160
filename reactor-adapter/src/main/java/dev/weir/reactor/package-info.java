/**
 * Signals from and to Reactor's {@code Flux} and {@code Mono}.
 *
 * <p>Reactor has a class named {@code Signal} too, so import {@link dev.weir.Signal} by name.
 */
@NullMarked
package dev.weir.reactor;

import org.jspecify.annotations.NullMarked;

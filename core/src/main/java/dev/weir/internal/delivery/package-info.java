/** Delivery: what a subscriber is given in a turn, and how that reaches it after the turn. */
@NullMarked
package dev.weir.internal.delivery;

import org.jspecify.annotations.NullMarked;

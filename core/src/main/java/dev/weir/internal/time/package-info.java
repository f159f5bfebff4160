/** Time: a graph's clock, its deadlines and its one timer, and the signals that change as time passes. */
@NullMarked
package dev.weir.internal.time;

import org.jspecify.annotations.NullMarked;

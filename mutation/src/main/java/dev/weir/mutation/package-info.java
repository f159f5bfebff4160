/** Plugins for PIT, which the profile {@code mutation} of the core uses. */
@NullMarked
package dev.weir.mutation;

import org.jspecify.annotations.NullMarked;

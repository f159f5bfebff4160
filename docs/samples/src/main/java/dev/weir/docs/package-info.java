/** Keeps the manual's Java samples equal to the source files that they come from. */
@NullMarked
package dev.weir.docs;

import org.jspecify.annotations.NullMarked;

/** Plain data structures for tables. They know nothing of signals. */
@NullMarked
package dev.weir.internal.tables.structures;

import org.jspecify.annotations.NullMarked;

/** Nodes that do work in proportion to what changed: binds, folds, maps and expert nodes. */
@NullMarked
package dev.weir.internal.incremental;

import org.jspecify.annotations.NullMarked;

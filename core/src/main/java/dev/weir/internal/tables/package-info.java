/** Signal maps, which do work in proportion to the keys that changed. */
@NullMarked
package dev.weir.internal.tables;

import org.jspecify.annotations.NullMarked;

/**
 * The order of work in a turn: writes, deferred work, effects and receivers, and who owns them. {@link
 * dev.weir.internal.runtime.Kernel} puts the parts together. Unless a member says otherwise, it is touched only by the thread
 * whose turn it is.
 */
@NullMarked
package dev.weir.internal.runtime;

import org.jspecify.annotations.NullMarked;

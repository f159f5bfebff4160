/** The kinds of derived signal, one to a file. Unless a member says otherwise, it is touched only in a turn. */
@NullMarked
package dev.weir.internal.nodes;

import org.jspecify.annotations.NullMarked;

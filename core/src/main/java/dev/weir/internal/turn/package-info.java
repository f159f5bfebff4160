/** Turn-taking: who holds a graph, the work left for that thread, and what it does after letting go. */
@NullMarked
package dev.weir.internal.turn;

import org.jspecify.annotations.NullMarked;

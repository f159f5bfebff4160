/** Two short programs that print to the console. */
@NullMarked
package dev.weir.examples.console;

import org.jspecify.annotations.NullMarked;

/** A real Kafka broker with nothing to install. It is not published. */
@NullMarked
package dev.weir.broker;

import org.jspecify.annotations.NullMarked;

package dev.weir.internal.delivery;

import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** Turns the states of a node into what one subscriber is sent. It is used in turns, while the node is current. */
public interface Updates {
    Producer source();

    /** The error that ends the subscription, if the node is in such a state. */
    @Nullable
    Throwable failure();

    /** Whether {@link #hasNews} needs the last thing taken. If not, nothing keeps that. */
    default boolean comparesWithLast() {
        return false;
    }

    /** Whether there is something to send. It may run the user's equality. */
    boolean hasNews(@Nullable Object last);

    /** What to send, once {@link #hasNews} has said that there is something. */
    Object take();

    /** Called when the node connects. */
    default void open() {}

    /** Called when the node disconnects. */
    default void close() {}
}

package dev.weir.spring;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/** What a stream needs from its connection, and Spring's response does not offer. */
interface Link {

    static Link to(ServerHttpResponse response) {
        Object underlying = underlying(response);
        // By name, since NettyLink cannot be loaded in an application that runs on another server.
        return underlying != null && underlying.getClass().getName().startsWith("reactor.netty.http.server.")
                ? NettyLink.to(underlying)
                : new PlainLink();
    }

    private static @Nullable Object underlying(ServerHttpResponse response) {
        try {
            return ServerHttpResponseDecorator.getNativeResponse(response);
        } catch (IllegalArgumentException | IllegalStateException none) {
            // A response of the application's own making, or a mock in its tests.
            return null;
        }
    }

    /** Runs the task later, never inside this call. All tasks of one link run in order and one at a time. */
    void execute(Runnable task);

    /** Like {@link #execute}, after a delay. */
    Disposable schedule(Runnable task, Duration delay);

    /**
     * Prepares the connection for a stream, before its first byte.
     *
     * @param sendBuffer the size of the socket's send buffer, or zero to leave it
     * @param onDrained run, one at a time with the link's tasks, whenever {@link #isBusy} turns false
     */
    void open(int sendBuffer, Runnable onDrained);

    /** Whether the server holds bytes that the operating system has not taken, though it may be asking for more. */
    boolean isBusy();

    /** Completes when the server is done with a response whose body has ended, or at once if it cannot tell. */
    Mono<Void> finished();

    /**
     * Breaks the response off and drops all that is unsent.
     *
     * @param deadline completes when a connection that other responses share has had long enough to show that it moves
     * @return false if this server gives no means to
     */
    boolean abort(Mono<Void> deadline);
}

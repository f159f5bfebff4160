package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.util.unit.DataSize;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;

/** Reaches a client through a WebFlux response. On any server but Reactor Netty, demand is all it has to go by. */
class WebFluxTransport implements Transport {

    private final ServerHttpResponse response;
    private final Runnable setHeaders;
    private final Tasks tasks;
    private @Nullable FluxSink<Mono<DataBuffer>> body;
    private volatile @Nullable Listener listener;
    private boolean ended;

    WebFluxTransport(ServerHttpResponse response, Runnable setHeaders, Tasks tasks) {
        this.response = response;
        this.setHeaders = setHeaders;
        this.tasks = tasks;
    }

    static WebFluxTransport to(ServerHttpResponse response, Runnable setHeaders, DataSize sendBuffer) {
        Object underlying = underlying(response);
        // By name, since NettyTransport cannot be loaded in an application that runs on another server.
        return underlying != null && underlying.getClass().getName().startsWith("reactor.netty.http.server.")
                ? NettyTransport.to(response, underlying, setHeaders, sendBuffer)
                : new WebFluxTransport(response, setHeaders, new SchedulerTasks());
    }

    private static @Nullable Object underlying(ServerHttpResponse response) {
        try {
            return ServerHttpResponseDecorator.getNativeResponse(response);
        } catch (IllegalArgumentException | IllegalStateException none) {
            // A response of the application's own making, or a mock in its tests.
            return null;
        }
    }

    /** Writes the response with the stream that {@code startStream} starts. May be subscribed to once. */
    final Mono<Void> respond(Consumer<Transport> startStream) {
        Flux<Mono<DataBuffer>> pieces = Flux.create(
                sink -> {
                    body = sink;
                    startStream.accept(this);
                    sink.onRequest(demand -> listener().onWritable());
                    sink.onCancel(this::closed);
                },
                FluxSink.OverflowStrategy.ERROR);
        // Completion closes nothing: WebTestClient's mock server reports it before it reads the body.
        return response.writeAndFlushWith(pieces).doOnError(error -> closed()).doOnCancel(this::closed);
    }

    @Override
    public final Tasks tasks() {
        return tasks;
    }

    @Override
    public final void start(Listener listener) {
        this.listener = listener;
    }

    @Override
    public void open() {
        setHeaders.run();
    }

    @Override
    public boolean isWritable() {
        return body().requestedFromDownstream() > 0;
    }

    @Override
    public final void write(ByteBuffer bytes) {
        // Wrapped only when it is written, so a piece that is dropped on the way needs no release.
        body().next(Mono.fromSupplier(() -> response.bufferFactory().wrap(bytes)));
    }

    @Override
    public final void end() {
        ended = true;
        finished().subscribe(null, error -> closed(), this::closed);
        body().complete();
    }

    @Override
    public final void fail(Throwable error) {
        body().error(error);
    }

    @Override
    public void abort(Mono<Void> deadline) {
        if (!ended) {
            fail(new IOException("The client has stopped reading its stream"));
        }
    }

    /** Completes when the server is done with a response whose body has ended, or at once if it cannot tell. */
    Mono<Void> finished() {
        return Mono.empty();
    }

    final Listener listener() {
        return requireNonNull(listener);
    }

    private void closed() {
        Listener started = listener;
        if (started != null) {
            started.onClosed();
        }
    }

    private FluxSink<Mono<DataBuffer>> body() {
        return requireNonNull(body);
    }
}

package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2Stream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.unit.DataSize;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;
import reactor.netty.http.server.HttpServerResponse;

/**
 * The WebFlux transport on Reactor Netty, whose tasks run on the connection's event loop.
 *
 * <p>Reactor Netty asks for over a hundred buffers ahead of the socket, so its demand says nothing about the client.
 * This transport watches the writes themselves.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write reports through its promise, and a failed close has no remedy.
final class NettyTransport extends WebFluxTransport {

    private final Connection connection;
    private final Channel channel;
    private final int sendBuffer;
    private int unfinishedWrites;

    /** Whether the stream has found the transport busy, and so has to be told when it no longer is. */
    private boolean awaited;

    private NettyTransport(ServerHttpResponse response, Connection connection, Runnable setHeaders, int sendBuffer) {
        super(response, setHeaders, new EventLoopTasks(connection.channel().eventLoop()));
        this.connection = connection;
        this.channel = connection.channel();
        this.sendBuffer = sendBuffer;
    }

    static WebFluxTransport to(
            ServerHttpResponse response, Object underlying, Runnable setHeaders, DataSize sendBuffer) {
        AtomicReference<Connection> connection = new AtomicReference<>();
        ((HttpServerResponse) underlying).withConnection(connection::set);
        return new NettyTransport(response, requireNonNull(connection.get()), setHeaders, (int) sendBuffer.toBytes());
    }

    @Override
    public void open() {
        super.open();
        if (sendBuffer > 0 && channel.isActive()) {
            // An HTTP/2 stream ignores this option. Its flow-control window is the bound there.
            channel.config().setOption(ChannelOption.SO_SNDBUF, sendBuffer);
        }
        // Reactor Netty removes the handler when the response ends.
        connection.addHandlerLast("weir.writes", new ChannelOutboundHandlerAdapter() {
            @Override
            public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
                unfinishedWrites++;
                context.write(message, promise.unvoid()).addListener(write -> {
                    if (--unfinishedWrites == 0 && awaited) {
                        awaited = false;
                        listener().onWritable();
                    }
                });
            }
        });
    }

    @Override
    public boolean isWritable() {
        awaited = unfinishedWrites > 0;
        return !awaited && super.isWritable();
    }

    @Override
    Mono<Void> finished() {
        return connection.onTerminate();
    }

    @Override
    public void abort(Mono<Void> deadline) {
        reset(channel);
        if (channel.parent() instanceof DuplexChannel socket) {
            resetUnlessItDrains(socket, deadline);
        }
    }

    /**
     * An HTTP/2 stream shares its socket with others, which may be in good health. But if the socket is what has
     * stalled, resetting the stream frees nothing, and shutdown would wait to say goodbye on it.
     */
    private void resetUnlessItDrains(Channel socket, Mono<Void> deadline) {
        ChannelHandlerContext first = socket.pipeline().firstContext();
        if (first != null) {
            Disposable watch = deadline.subscribe(null, null, () -> tasks().execute(() -> resetWithItsStreams(socket)));
            first.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(drained -> watch.dispose());
        }
    }

    /** Netty 4.1 ends a graceful close only when it is told of the last stream's end, not when the socket is gone. */
    private static void resetWithItsStreams(Channel socket) {
        Http2ConnectionHandler http2 = socket.pipeline().get(Http2ConnectionHandler.class);
        reset(socket);
        if (http2 != null) {
            List<Http2Stream> streams = new ArrayList<>();
            try {
                http2.connection().forEachActiveStream(streams::add);
            } catch (Http2Exception onlyFromAVisitor) {
                throw new IllegalStateException(onlyFromAVisitor);
            }
            streams.forEach(stream -> http2.closeStream(stream, socket.newSucceededFuture()));
        }
    }

    private static void reset(Channel channel) {
        ChannelHandlerContext first = channel.pipeline().firstContext();
        if (first != null && channel.isActive()) {
            // A reset frees the socket's buffer at once; an orderly close would queue behind the unsent bytes.
            channel.config().setOption(ChannelOption.SO_LINGER, 0);
            // Closing from the front passes over TLS and HTTP/2, which would wait to flush their goodbyes.
            first.close();
        }
    }

    private record EventLoopTasks(EventLoop loop) implements Tasks {

        @Override
        public void execute(Runnable task) {
            try {
                loop.execute(task);
            } catch (RejectedExecutionException stopped) {
                // A loop closes its connections as it stops, and the caller may be a writer who has no part in that.
            }
        }

        @Override
        public Disposable schedule(Runnable task, Duration delay) {
            Future<?> timer = loop.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
            return () -> timer.cancel(false);
        }
    }
}

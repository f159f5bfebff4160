package dev.weir.examples.portfolio;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.SslOptions;
import io.lettuce.core.TimeoutOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.resource.NettyCustomizer;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import reactor.core.publisher.Mono;

/** One connection to Redis, opened on first use and again after it is lost or has let a command down. */
final class RedisLink implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final int SLOWEST_BYTES_A_MILLISECOND = 250;

    /** A command that certainly had no effect: it was never sent, or Redis refused it. */
    static final class NotDoneException extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotDoneException(String what, Throwable cause) {
            super(what + " (" + reason(cause) + ")");
        }
    }

    private final ClientResources resources;
    private final RedisClient client;
    private final Mono<StatefulRedisConnection<String, String>> connection;
    private final AtomicLong packetsReceived = new AtomicLong();
    private final AtomicLong bytesUnanswered = new AtomicLong();
    private volatile @Nullable StatefulRedisConnection<String, String> retired;

    RedisLink(RedisURI uri, SslOptions ssl) {
        uri.setTimeout(PATIENCE); // For the handshake.
        uri.getSentinels().forEach(sentinel -> sentinel.setTimeout(PATIENCE));
        resources =
                ClientResources.builder().nettyCustomizer(new CountPackets()).build();
        client = RedisClient.create(resources);
        // Lettuce would hold commands back until it had reconnected. Here they must fail at once.
        client.setOptions(ClientOptions.builder()
                .autoReconnect(false)
                .sslOptions(ssl)
                .socketOptions(SocketOptions.builder().connectTimeout(PATIENCE).build())
                .timeoutOptions(TimeoutOptions.builder().timeoutCommands(false).build())
                .build());
        connection = Mono.fromCompletionStage(() -> client.connectAsync(StringCodec.UTF8, uri))
                .cacheInvalidateIf(cached -> !cached.isOpen() || cached.equals(retired))
                .onErrorMap(e -> new NotDoneException("Redis cannot be reached", e));
    }

    /** Fails with a {@link NotDoneException}, or with another error if the command may have been carried out. */
    <T> Mono<T> call(long bytes, Function<RedisAsyncCommands<String, String>, CompletionStage<T>> command) {
        return connection.flatMap(open -> {
            // An upload shows no progress until it is answered, so it gets time for its size and for those before it.
            Duration patience = PATIENCE.plusMillis(bytesUnanswered.addAndGet(bytes) / SLOWEST_BYTES_A_MILLISECOND);
            return Mono.fromCompletionStage(() -> command.apply(open.async()))
                    .timeout(silence(patience))
                    .doOnError(e -> retire(open))
                    .onErrorMap(RedisCommandExecutionException.class, e -> new NotDoneException("Redis refused", e))
                    .doFinally(signal -> bytesUnanswered.addAndGet(-bytes));
        });
    }

    /** Makes the next call connect anew. After a failover the same address, or Sentinel, leads to another server. */
    Mono<Void> hangUp() {
        return connection.doOnNext(this::retire).then();
    }

    /** Redis answers in order, so by the answer to the ping every command under way has had its own. */
    private void retire(StatefulRedisConnection<String, String> open) {
        if (open.equals(retired)) {
            return;
        }
        retired = open;
        Mono.fromCompletionStage(() -> open.async().ping())
                .timeout(PATIENCE)
                .onErrorComplete()
                .then(Mono.fromFuture(open::closeAsync))
                .subscribe();
    }

    /** Emits once nothing has come for a whole period. A long answer may take as long as it needs. */
    private Mono<Long> silence(Duration period) {
        return Mono.fromSupplier(packetsReceived::get)
                .delayElement(period)
                .filter(before -> before == packetsReceived.get())
                .repeatWhenEmpty(again -> again);
    }

    static String reason(Throwable error) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(error);
        if (cause instanceof TimeoutException) {
            return "no answer in time";
        }
        return cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
    }

    @Override
    public void close() {
        client.shutdown(Duration.ZERO, Duration.ofMillis(500));
        resources.shutdown(0, 500, TimeUnit.MILLISECONDS).awaitUninterruptibly();
    }

    private final class CountPackets implements NettyCustomizer {
        @Override
        public void afterChannelInitialized(Channel channel) {
            channel.pipeline().addFirst(new ChannelInboundHandlerAdapter() {
                @Override
                public void channelRead(ChannelHandlerContext context, Object packet) {
                    packetsReceived.incrementAndGet();
                    context.fireChannelRead(packet);
                }
            });
        }
    }
}

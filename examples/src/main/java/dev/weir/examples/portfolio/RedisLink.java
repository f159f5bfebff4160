package dev.weir.examples.portfolio;

import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.codec.StringCodec;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/** One connection to Redis, opened on first use and again after it is lost. */
final class RedisLink {
    private final Mono<StatefulRedisConnection<String, String>> connection;
    private final Duration timeout;

    RedisLink(RedisClient client, RedisURI uri, Duration timeout) {
        RedisURI timed = RedisURI.builder(uri).withTimeout(timeout).build();
        this.timeout = timeout;
        this.connection = Mono.fromCompletionStage(() -> client.connectAsync(StringCodec.UTF8, timed))
                .cacheInvalidateIf(cached -> !cached.isOpen());
    }

    /** Completes once there is a connection, having sent nothing. */
    Mono<Void> connect() {
        return connection.then();
    }

    /** A connection that stays silent is closed, since its other end may be gone for good. */
    <T> Mono<T> call(Function<RedisAsyncCommands<String, String>, CompletionStage<T>> command) {
        return connection.flatMap(open -> Mono.fromCompletionStage(command.apply(open.async()))
                .timeout(timeout)
                .onErrorResume(
                        TimeoutException.class,
                        e -> Mono.fromFuture(open.closeAsync()).then(Mono.error(e))));
    }
}

package dev.weir.examples.portfolio;

import dev.weir.examples.portfolio.EntryFormat.NewerVersionException;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.Range;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.StreamMessage;
import io.lettuce.core.TimeoutOptions;
import io.lettuce.core.XReadArgs;
import io.lettuce.core.XReadArgs.StreamOffset;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.core.NestedExceptionUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SynchronousSink;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/** The journal that several instances share: a Redis Stream, which each of them reads from its start. */
final class RedisJournal implements Journal, AutoCloseable {
    static final String STREAM = "weir:portfolio";

    private static final Logger log = LoggerFactory.getLogger(RedisJournal.class);
    private static final String START = "0-0";
    private static final int REMEMBERED_IDS = 100_000;
    private static final Duration WRITE_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration READ_TIMEOUT = Duration.ofSeconds(5);

    private final RedisClient client;
    private final RedisLink writer;
    private final RedisLink reader; // Its own connection, because XREAD blocks one.
    private final Set<UUID> recentIds = new LinkedHashSet<>();

    /** The id of the last message handed on. The feed loses nothing that it is handed, so reading resumes here. */
    private volatile String position = START;

    /** Why reading has stopped, or null while it goes on. */
    private volatile @Nullable Throwable trouble;

    RedisJournal(String url) {
        RedisURI uri = parse(url);
        client = RedisClient.create();
        // Lettuce would hold writes back until it had reconnected. Here they must fail at once.
        client.setOptions(ClientOptions.builder()
                .autoReconnect(false)
                .socketOptions(
                        SocketOptions.builder().connectTimeout(WRITE_TIMEOUT).build())
                .timeoutOptions(TimeoutOptions.builder().timeoutCommands(false).build())
                .build());
        writer = new RedisLink(client, uri, WRITE_TIMEOUT);
        reader = new RedisLink(client, uri, READ_TIMEOUT);
    }

    @Override
    public Mono<Void> append(Entry entry) {
        return Mono.defer(() -> write(entry));
    }

    private Mono<Void> write(Entry entry) {
        if (trouble instanceof NewerVersionException newer) {
            return Mono.error(Refusal.unavailable(
                    "This instance cannot apply the next entry: " + newer.getMessage() + ". Nothing was applied."));
        }
        Map<String, String> fields = EntryFormat.write(entry);
        Mono<String> send = writer.call(redis -> redis.xadd(STREAM, fields))
                // If only the answer was lost, this stores the entry twice. Readers drop the copy.
                .retryWhen(Retry.max(1)
                        .filter(e -> !(e instanceof TimeoutException))
                        .onRetryExhaustedThrow((spec, retry) -> retry.failure()))
                .onErrorMap(e -> Refusal.unavailable("Redis did not confirm the request (" + cause(e)
                        + "). It may still be applied: check the portfolio before sending it again."));
        return writer.connect()
                .onErrorMap(e -> Refusal.unavailable("Redis cannot be reached. Nothing was applied."))
                .then(send)
                .then();
    }

    @Override
    public Flux<Entry> entries() {
        Flux<Entry> batch = nextMessages()
                .publishOn(Schedulers.boundedElastic())
                .flatMapIterable(messages -> messages)
                .handle(this::take)
                .doOnComplete(this::resumed);
        return checkPosition()
                .thenMany(batch.repeat())
                .doOnError(this::stopped)
                .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, Duration.ofMillis(250)))
                .filter(this::isFirstCopy);
    }

    @SuppressWarnings("unchecked") // Lettuce takes the offsets as generic varargs.
    private Mono<List<StreamMessage<String, String>>> nextMessages() {
        XReadArgs some = XReadArgs.Builder.count(16).block(Duration.ofSeconds(1));
        return reader.call(redis -> redis.xread(some, StreamOffset.from(STREAM, position)));
    }

    /** Every instance skips a malformed message alike. One of a newer version throws, and so is not passed. */
    private void take(StreamMessage<String, String> message, SynchronousSink<Entry> entries) {
        try {
            entries.next(EntryFormat.read(message.getBody()));
        } catch (Refusal malformed) {
            log.warn("Skipped the malformed entry {} of {}. {}", message.getId(), STREAM, malformed.getReason());
        }
        position = message.getId();
        resumed();
    }

    /** The window counts entries, not time, so a replay drops the same copies as the first reading did. */
    private boolean isFirstCopy(Entry entry) {
        if (recentIds.size() > REMEMBERED_IDS) {
            recentIds.remove(recentIds.iterator().next());
        }
        return recentIds.add(entry.id());
    }

    private Mono<Void> checkPosition() {
        return reader.call(redis -> redis.xrange(STREAM, Range.create(position, position)))
                .filter(found -> found.isEmpty() && !position.equals(START))
                .doOnNext(lost -> log.error(
                        "Redis has lost entry {}, which this instance has read. Restart every instance, or they may"
                                + " disagree, and turn on appendonly in Redis.",
                        position))
                .then();
    }

    private void stopped(Throwable error) {
        Throwable before = trouble;
        if (before == null || !before.getClass().equals(error.getClass())) {
            log.warn("Cannot read the entry after {} of {}: {}. Trying again.", position, STREAM, cause(error));
        }
        trouble = error;
    }

    private void resumed() {
        if (trouble != null) {
            log.info("Reading {} again", STREAM);
            trouble = null;
        }
    }

    @Override
    public void close() {
        client.shutdown(Duration.ZERO, Duration.ofMillis(500));
    }

    private static String cause(Throwable error) {
        return error instanceof TimeoutException
                ? "no answer in time"
                : String.valueOf(
                        NestedExceptionUtils.getMostSpecificCause(error).getMessage());
    }

    private static RedisURI parse(String url) {
        try {
            return RedisURI.create(url);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new InvalidConfigurationPropertyValueException(
                    "spring.data.redis.url",
                    url.replaceFirst(".*@", "***@"),
                    "SPRING_DATA_REDIS_URL must look like redis://127.0.0.1:6379.");
        }
    }
}

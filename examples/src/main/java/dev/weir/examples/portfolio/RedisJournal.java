package dev.weir.examples.portfolio;

import dev.weir.examples.portfolio.RedisLink.NotDoneException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SslOptions;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The journal that several instances share: a Redis Stream, which each of them reads from its start. */
final class RedisJournal implements Journal, AutoCloseable {
    static final String STREAM = "weir:portfolio";

    private final RedisLink writing;
    private final RedisLink reading; // Its own connection, because XREAD blocks one.
    private final RedisReader reader;

    RedisJournal(RedisURI uri, SslOptions ssl) {
        writing = new RedisLink(uri, ssl);
        reading = new RedisLink(uri, ssl);
        reader = new RedisReader(reading);
    }

    @Override
    public Mono<Void> append(Entry entry) {
        return reader.obstacle()
                .flatMap(reason -> Mono.<Void>error(nothingApplied(reason)))
                .switchIfEmpty(Mono.defer(() -> write(EntryFormat.write(entry))));
    }

    /** Tries twice, on two connections. If only the first answer was lost, readers drop the copy. */
    private Mono<Void> write(Map<String, String> fields) {
        long size = fields.values().stream().mapToLong(String::length).sum();
        Mono<Void> send =
                writing.call(size, redis -> redis.xadd(STREAM, fields)).then();
        return send.onErrorResume(first -> first instanceof TimeoutException
                ? Mono.error(unconfirmed(first))
                : send.onErrorMap(second -> verdict(first, second)));
    }

    private static Refusal verdict(Throwable first, Throwable second) {
        return first instanceof NotDoneException && second instanceof NotDoneException
                ? nothingApplied(second.getMessage() + ".")
                : unconfirmed(second);
    }

    private static Refusal nothingApplied(String reason) {
        return Refusal.unavailable(reason + " Nothing was applied.");
    }

    private static Refusal unconfirmed(Throwable error) {
        return Refusal.unavailable("Redis did not confirm the request: " + RedisLink.reason(error)
                + ". It may still be applied: check the portfolio before sending it again.");
    }

    @Override
    public Flux<Batch> read() {
        return reader.batches();
    }

    @Override
    public void close() {
        writing.close();
        reading.close();
    }
}

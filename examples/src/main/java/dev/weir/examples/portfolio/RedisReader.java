package dev.weir.examples.portfolio;

import static dev.weir.examples.portfolio.RedisJournal.STREAM;

import dev.weir.examples.portfolio.EntryFormat.NewerVersionException;
import dev.weir.examples.portfolio.Journal.Batch;
import io.lettuce.core.StreamMessage;
import io.lettuce.core.XReadArgs;
import io.lettuce.core.XReadArgs.StreamOffset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Follows the stream from its start, through outages, and stops for good where entries are missing. */
final class RedisReader {
    private static final Logger log = LoggerFactory.getLogger(RedisReader.class);
    private static final int REMEMBERED_IDS = 100_000;
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final String GAP = "This instance lacks entries that Redis no longer has: the stream " + STREAM
            + " was trimmed, evicted or lost. Restore the stream, then restart this instance.";

    private final RedisLink link;
    private final Sinks.Many<Optional<String>> obstacle = Sinks.many().replay().latest();

    // One step runs at a time, and each hands over to the next, so these need no lock.
    private final Set<UUID> recentIds = new LinkedHashSet<>();
    private String position = "0-0";
    private long count;
    private String unreadable = "";
    private boolean hasCaughtUp;
    private String lastWarning = "";
    private Mono<?> beforeNextStep = Mono.empty();

    RedisReader(RedisLink link) {
        this.link = link;
    }

    /** Why this instance could not apply a new entry, or empty. It waits for the first attempt to read. */
    Mono<String> obstacle() {
        return obstacle.asFlux().next().flatMap(Mono::justOrEmpty);
    }

    /** The feed loses nothing that it is handed, so each step goes on from the one before. */
    Flux<Batch> batches() {
        return Mono.defer(() -> beforeNextStep)
                .then(Mono.defer(() -> StreamPage.after(link, position, count, unreadable)))
                .publishOn(Schedulers.boundedElastic())
                .map(this::take)
                .onErrorResume(error -> Mono.just(failed(error)))
                .repeat()
                .takeUntil(batch ->
                        batch.fault() != null && GAP.equals(batch.fault().getReason()));
    }

    private Batch take(StreamPage page) {
        if (page.check() == StreamPage.Check.GAP) {
            log.error(GAP);
            obstacle.tryEmitNext(Optional.of(GAP));
            return Batch.failed(GAP);
        }
        if (page.check() == StreamPage.Check.LOSS) {
            log.error(
                    "Redis has lost entries of {} that this instance has read. Instances that lack them answer 503.",
                    STREAM);
        }
        List<Entry> entries = new ArrayList<>();
        for (StreamMessage<String, String> message : page.messages()) {
            try {
                Entry entry = EntryFormat.read(message.getBody());
                if (isFirstCopy(entry)) {
                    entries.add(entry);
                }
            } catch (Refusal malformed) { // Every instance skips it alike.
                log.warn("Skipped the malformed entry {} of {}. {}", message.getId(), STREAM, malformed.getReason());
            } catch (NewerVersionException newer) {
                return stopBefore(message.getId(), newer, entries);
            }
            position = message.getId();
            count++;
        }
        unreadable = "";
        obstacle.tryEmitNext(Optional.empty());
        warn(page.check() == StreamPage.Check.NONE ? "Missing entries go unnoticed: that needs XINFO of Redis 7." : "");
        hasCaughtUp |= page.isLast();
        beforeNextStep = page.isLast() ? awaitMore(page.fromReplica()) : Mono.empty();
        return Batch.of(entries, page.isLast());
    }

    /** A newer release applies this entry, so skipping it would part from that release. What came before is served. */
    private Batch stopBefore(String id, NewerVersionException newer, List<Entry> entries) {
        String reason = "This instance cannot apply the next entry, " + id + ": " + newer.getMessage() + ".";
        unreadable = id;
        obstacle.tryEmitNext(Optional.of(reason));
        warn(reason);
        hasCaughtUp = true;
        beforeNextStep = Mono.delay(PAUSE);
        return Batch.of(entries, true);
    }

    /** An instance that has caught up goes on serving. One that has not would serve a portfolio that never was. */
    private Batch failed(Throwable error) {
        if (unreadable.isEmpty()) {
            obstacle.tryEmitNext(Optional.empty());
        }
        String reason = RedisLink.reason(error);
        warn("Cannot read " + STREAM + ": " + reason + ". Trying again.");
        beforeNextStep = Mono.delay(PAUSE);
        return hasCaughtUp
                ? Batch.of(List.of(), false)
                : Batch.failed("This instance has not caught up with Redis yet. The last trouble: " + reason + ".");
    }

    /** A replica may have been the master when this connection was made, and may hear of no more entries. */
    @SuppressWarnings("unchecked") // Lettuce takes the offsets as generic varargs.
    private Mono<?> awaitMore(boolean onReplica) {
        XReadArgs one = XReadArgs.Builder.count(1).block(PAUSE);
        Mono<?> more = link.call(0, redis -> redis.xread(one, StreamOffset.from(STREAM, position)));
        return onReplica ? more.then(link.hangUp()) : more;
    }

    /** The window counts entries, not time, so a replay drops the same copies as the first reading did. */
    private boolean isFirstCopy(Entry entry) {
        if (recentIds.size() > REMEMBERED_IDS) {
            recentIds.remove(recentIds.iterator().next());
        }
        return recentIds.add(entry.id());
    }

    /** Logs a lasting state once. The empty string says that all is well. */
    private void warn(String warning) {
        if (warning.equals(lastWarning)) {
            return;
        }
        lastWarning = warning;
        if (warning.isEmpty()) {
            log.info("Reading {} again", STREAM);
        } else {
            log.warn(warning);
        }
    }
}

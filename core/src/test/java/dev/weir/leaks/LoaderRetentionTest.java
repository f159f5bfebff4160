package dev.weir.leaks;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;

import dev.weir.SignalGraph;
import dev.weir.streams.Loader;
import dev.weir.streams.Lookups;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** A loader holds nothing for a key that has gone. */
class LoaderRetentionTest extends StreamTestBase {
    private static final int KEYS = 100_000;

    private final SignalGraph unchecked = graphs.createUnchecked();
    private final Loader<Integer, Integer> loader = bridge.<Integer, Integer>loader(
                    key -> switch (Math.floorMod(key, 3)) {
                        case 0 -> Mono.just(key);
                        case 1 -> Mono.error(boom);
                        default -> Mono.never();
                    })
            .refreshEvery(ofMinutes(1));

    @Test
    @Tag("slow")
    void keysThatComeAndGoOneByOne() {
        Lookups<Integer, Integer> numbers = loader.into(unchecked);

        Heap.assertNothingIsLeftOf(
                KEYS,
                key -> {
                    numbers.at(key).outcome().get();
                    unchecked.effect(() -> numbers.at(key).outcome().get()).close();
                },
                () -> {});
    }

    @Test
    @Tag("slow")
    void keysThatAreAllKeptAtOnceBesideOneThatStays() {
        Lookups<Integer, Integer> numbers = loader.keepFor(ofSeconds(1)).into(unchecked);
        unchecked.effect(numbers.at(-3_000)::get);

        Heap.assertNothingIsLeftOf(
                KEYS,
                key -> unchecked.effect(() -> numbers.at(key).outcome().get()).close(),
                () -> library.advanceMillis(1_000));
    }

    @Test
    void aLoaderWithNoKeyCanJustBeDropped() {
        Lookups<Integer, Integer> numbers = loader.into(unchecked);
        unchecked.effect(numbers.at(0)::get).close();
        WeakReference<Object> dropped = new WeakReference<>(numbers);

        numbers = null;

        Garbage.awaitCollected(dropped);
    }
}

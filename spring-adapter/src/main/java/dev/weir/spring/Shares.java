package dev.weir.spring;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;

/** Keeps one {@code T} for all the clients that get the same body from equal encoders, while there are any. */
final class Shares<T> {

    private record Key(Object body, MessageEncoder encoder) {}

    private record Share<T>(T shared, int clients) {}

    private final Map<Key, Share<T>> shares = new ConcurrentHashMap<>();

    Flux<byte[]> using(Object body, MessageEncoder encoder, Supplier<T> create, Function<T, Flux<byte[]>> messages) {
        Key key = new Key(body, encoder);
        return Flux.using(() -> join(key, create.get()), messages, unused -> leave(key));
    }

    private T join(Key key, T ifFirst) {
        return shares.merge(
                        key,
                        new Share<>(ifFirst, 1),
                        (share, unused) -> new Share<>(share.shared(), share.clients() + 1))
                .shared();
    }

    private void leave(Key key) {
        shares.computeIfPresent(
                key, (unused, share) -> share.clients() == 1 ? null : new Share<>(share.shared(), share.clients() - 1));
    }
}

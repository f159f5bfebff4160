package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Delivery;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * Encodes each value of a signal once for all the clients that get it.
 *
 * <p>Those clients subscribe, each with its own demand, to one computed that wraps every value in a new {@link Frame}.
 * So the graph decides when bytes are out of date. A cache keyed by the value could not: {@code mutate} changes a value
 * and keeps its identity. The wrapper also carries {@code null}, which a publisher cannot.
 */
final class SharedFrames {

    private record Key(Signal<?> signal, FrameEncoder encoder) {}

    private record Share(Signal<Frame> frames, int clients) {}

    /** Has an entry only while it has clients. */
    private final Map<Key, Share> shares = new ConcurrentHashMap<>();

    Flux<byte[]> of(Signal<?> signal, FrameEncoder encoder, Delivery delivery) {
        Key key = new Key(signal, encoder);
        return Flux.using(() -> join(key), frames -> ReactorSignals.toFlux(frames, delivery), frames -> leave(key))
                .map(Frame::bytes)
                // No two frames are equal, so the graph cannot tell that a client which missed B in A, B, A has A.
                .distinctUntilChanged(bytes -> bytes, Arrays::equals);
    }

    private Signal<Frame> join(Key key) {
        Share first = new Share(key.signal().map(value -> new Frame(value, key.encoder())), 1);
        return shares.merge(key, first, (share, unused) -> new Share(share.frames(), share.clients() + 1))
                .frames();
    }

    private void leave(Key key) {
        shares.computeIfPresent(
                key, (unused, share) -> share.clients() == 1 ? null : new Share(share.frames(), share.clients() - 1));
    }

    /** Encoded on delivery and not in the computed, so that a slow codec never holds the graph. */
    private static final class Frame {

        private final @Nullable Object value;
        private final FrameEncoder encoder;
        private volatile byte @Nullable [] bytes;

        Frame(@Nullable Object value, FrameEncoder encoder) {
            this.value = value;
            this.encoder = encoder;
        }

        /** Two threads that race here both encode, rather than have an event loop wait for the other. */
        byte[] bytes() {
            byte[] encoded = bytes;
            if (encoded == null) {
                encoded = encoder.value(value);
                bytes = encoded;
            }
            return encoded;
        }
    }
}

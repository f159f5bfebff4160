package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.reactor.ReactorSignals;
import dev.weir.streams.Delivery;
import dev.weir.streams.Frame;
import dev.weir.streams.SignalView;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * Gives each client the messages of a body, with its own demand, and encodes once what several clients get.
 *
 * <p>The graph decides when bytes are out of date. A cache keyed by the value could not: {@code mutate} changes a value
 * and keeps its identity.
 */
final class Messages {

    private final Shares<Signal<Message>> signals = new Shares<>();
    private final Shares<RecentFrames> views = new Shares<>();

    Flux<byte[]> of(Object body, MessageEncoder encoder, Delivery delivery) {
        if (body instanceof SignalMap<?, ?> map) {
            // Not shared: each patch is made for one client, from what that client has been sent.
            return ReactorSignals.patches(map, delivery).map(encoder::patch);
        }
        if (body instanceof SignalView view) {
            return views.using(
                    view,
                    encoder,
                    () -> new RecentFrames(encoder),
                    recent -> ReactorSignals.frames(view, delivery).map(recent::bytesOf));
        }
        return values((Signal<?>) body, encoder, delivery);
    }

    /** The clients share a computed that wraps each value, and so also carries {@code null}, which a publisher cannot. */
    private Flux<byte[]> values(Signal<?> signal, MessageEncoder encoder, Delivery delivery) {
        return signals.using(
                        signal,
                        encoder,
                        () -> signal.map(value -> new Message(() -> encoder.value(value))),
                        messages -> ReactorSignals.toFlux(messages, delivery).map(Message::bytes))
                // No two wrappers are equal, so the graph cannot tell that a client which missed B in A, B, A has A.
                .distinctUntilChanged(bytes -> bytes, Arrays::equals);
    }

    /**
     * The clients of a view that are up to date get one and the same frame. A few are kept, so that a client which joins
     * or catches up, with a frame of its own, does not push that one out.
     */
    private static final class RecentFrames {

        private record Sent(Frame frame, Message message) {}

        private final AtomicReferenceArray<@Nullable Sent> recent = new AtomicReferenceArray<>(4);
        private final AtomicInteger added = new AtomicInteger();
        private final MessageEncoder encoder;

        RecentFrames(MessageEncoder encoder) {
            this.encoder = encoder;
        }

        @SuppressWarnings("ReferenceEquality") // Equal frames may stand on either side of a mutation.
        byte[] bytesOf(Frame frame) {
            for (int i = 0; i < recent.length(); i++) {
                Sent sent = recent.get(i);
                if (sent != null && sent.frame() == frame) {
                    return sent.message().bytes();
                }
            }
            Message message = new Message(() -> encoder.frame(frame));
            recent.set(Math.floorMod(added.getAndIncrement(), recent.length()), new Sent(frame, message));
            return message.bytes();
        }
    }

    /** Encoded on delivery and not in a turn, so that a slow codec never holds the graph. */
    private static final class Message {

        private final Supplier<byte[]> encode;
        private volatile byte @Nullable [] bytes;

        Message(Supplier<byte[]> encode) {
            this.encode = encode;
        }

        /** Two threads that race here both encode, rather than have an event loop wait for the other. */
        byte[] bytes() {
            byte[] encoded = bytes;
            if (encoded == null) {
                encoded = encode.get();
                bytes = encoded;
            }
            return encoded;
        }
    }
}

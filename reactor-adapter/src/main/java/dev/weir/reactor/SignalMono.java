package dev.weir.reactor;

import dev.weir.streams.Bridge;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Mono;

/** A one-shot read. It refuses to block inside a turn, where the read could not start until the wait was over. */
final class SignalMono<T> extends Mono<T> {

    private final Mono<T> read;

    SignalMono(Publisher<T> read) {
        this.read = Mono.fromDirect(read);
    }

    @Override
    public void subscribe(CoreSubscriber<? super T> subscriber) {
        read.subscribe(subscriber);
    }

    @Override
    public @Nullable T block() {
        return outsideTurn().block();
    }

    @Override
    public @Nullable T block(Duration timeout) {
        return outsideTurn().block(timeout);
    }

    @Override
    public Optional<T> blockOptional() {
        return outsideTurn().blockOptional();
    }

    @Override
    public Optional<T> blockOptional(Duration timeout) {
        return outsideTurn().blockOptional(timeout);
    }

    private Mono<T> outsideTurn() {
        if (Bridge.isInsideTurn()) {
            throw new IllegalStateException("Cannot block on toMono(...) inside a turn: the read would start only after"
                    + " it. In an effect, a computed or a batch, read the signal with get().");
        }
        return read;
    }
}

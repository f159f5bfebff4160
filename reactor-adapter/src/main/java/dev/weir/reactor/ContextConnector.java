package dev.weir.reactor;

import dev.weir.streams.StreamLibrary;
import java.util.concurrent.atomic.AtomicReference;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * Subscribes with a context of its own, and not with that of the thread that happens to run the turn.
 *
 * <p>With automatic propagation, {@code contextWrite} sets every registered thread-local from the context, or clears it,
 * around each call upstream; and clears them again around each call to the bridge. Reactor does all of that through
 * Micrometer's library, so nothing here names it, and it may be absent.
 */
record ContextConnector(ContextView context) implements StreamLibrary.Connector {

    static ContextConnector create(boolean inherits) {
        AtomicReference<ContextView> captured = new AtomicReference<>(Context.empty());
        if (inherits && Hooks.isAutomaticContextPropagationEnabled()) {
            var unused = Mono.deferContextual(Mono::just).contextCapture().subscribe(captured::set);
        }
        return new ContextConnector(captured.getPlain());
    }

    @Override
    public <T> void connect(Publisher<? extends T> source, Subscriber<T> subscriber) {
        Publisher<? extends T> inContext =
                Hooks.isAutomaticContextPropagationEnabled() ? Flux.from(source).contextWrite(context) : source;
        inContext.subscribe(new NativeSubscriber<>(subscriber));
    }
}

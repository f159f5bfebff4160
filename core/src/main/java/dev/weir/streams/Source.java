package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.Equality;
import dev.weir.SignalGraph;
import dev.weir.internal.graph.NoValue;
import java.time.Duration;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * A publisher on its way to becoming a {@link StreamSignal}, with its options. It is immutable: each option gives a new
 * source, and each {@link #into} makes a signal with a subscription of its own.
 *
 * @param <T> the type of the value
 */
public final class Source<T> {
    private final Bridge bridge;
    private final Publisher<? extends T> publisher;
    private final Options options;

    Source(Bridge bridge, Publisher<? extends T> publisher, Options options) {
        this.bridge = bridge;
        this.publisher = publisher;
        this.options = options;
    }

    /**
     * Gives the signal a value until the first item. Without one it is pending.
     *
     * @param value the first value, which may be null
     * @return a new source
     */
    public Source<T> initial(@Nullable T value) {
        return with(new Options(value, options.equality, options.grace, options.freezeOnComplete, options.onDiscard));
    }

    /**
     * Sets the signal's equality. If it throws on an item, that item is dropped and the graph's error handler is told.
     *
     * @param equality says which items and writes are no change
     * @return a new source
     */
    public Source<T> equality(Equality<? super T> equality) {
        requireNonNull(equality, "equality must not be null");
        BiPredicate<@Nullable Object, @Nullable Object> same =
                (before, after) -> equality.equal(NoValue.<T>asValue(before), NoValue.<T>asValue(after));
        return with(new Options(options.initial, same, options.grace, options.freezeOnComplete, options.onDiscard));
    }

    /**
     * Subscribes when the first effect, observation or subscriber comes to depend on the signal, and cancels when the last
     * one leaves. Meanwhile the signal keeps its last value but not an upstream failure, so a retry subscribes again.
     *
     * @return a new source
     */
    public Source<T> whileObserved() {
        return whileObserved(Duration.ZERO);
    }

    /**
     * As {@link #whileObserved()}, but stays subscribed for a while after the last observer has left.
     *
     * @param grace how long; zero or more
     * @return a new source
     */
    public Source<T> whileObserved(Duration grace) {
        if (requireNonNull(grace, "grace must not be null").isNegative()) {
            throw new IllegalArgumentException("grace must be zero or more, but is " + grace);
        }
        return with(new Options(options.initial, options.equality, grace, options.freezeOnComplete, options.onDiscard));
    }

    /**
     * Freezes the signal when upstream completes, so that completion reaches the subscribers of what is derived from it.
     *
     * @return a new source
     */
    public Source<T> freezeOnComplete() {
        return with(new Options(options.initial, options.equality, options.grace, true, options.onDiscard));
    }

    /**
     * Names who releases the items that never become the signal's value: those that a newer item or a local write
     * overtook while the graph was busy, that equal the value, or that came after a cancellation. The handler is never
     * given the object that is the value, nor a value that has been replaced.
     *
     * @param handler called outside any turn; what it throws is reported as an error that has nowhere to go
     * @return a new source
     */
    public Source<T> onDiscard(Consumer<? super T> handler) {
        requireNonNull(handler, "handler must not be null");
        Consumer<Object> untyped = item -> handler.accept(NoValue.<T>asValue(item));
        return with(new Options(options.initial, options.equality, options.grace, options.freezeOnComplete, untyped));
    }

    /**
     * Creates the signal. Unless it is {@link #whileObserved()} it subscribes at once, with unbounded demand; inside a
     * turn, right after that. It never waits.
     *
     * @param graph the graph
     * @return the signal
     * @throws IllegalStateException if the graph is closed
     */
    public StreamSignal<T> into(SignalGraph graph) {
        Context context = bridge.context(graph);
        SourceNode<T> node = new SourceNode<>(context, context.<T>connecting(publisher), options);
        node.start();
        return new StreamHandle<>(node);
    }

    private Source<T> with(Options changed) {
        return new Source<>(bridge, publisher, changed);
    }

    /** {@code initial} is a state. {@code grace} is null for a signal that is subscribed whether observed or not. */
    record Options(
            @Nullable Object initial,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality,
            @Nullable Duration grace,
            boolean freezeOnComplete,
            @Nullable Consumer<Object> onDiscard) {
        static final Options DEFAULT = new Options(NoValue.PENDING, null, null, false, null);
    }
}

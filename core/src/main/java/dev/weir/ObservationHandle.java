package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.delivery.Observer;
import dev.weir.internal.delivery.Recipient;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.turn.Turns;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An observer as an observation. The graph holds the observer, but this handle only weakly. */
final class ObservationHandle<T extends @Nullable Object> implements Observation<T> {
    private final Observer observer;
    private final Turns turns;

    ObservationHandle(Observer observer) {
        this.observer = observer;
        this.turns = Kernel.of(observer).turns;
    }

    @Override
    public T value() {
        return SignalHandle.<T>valueOf(observer.source, observer.published());
    }

    @Override
    public Outcome<T> outcome() {
        return OutcomeNode.<T>outcomeOf(observer.published());
    }

    @Override
    public void onUpdate(Consumer<? super Update<T>> handler) {
        requireNonNull(handler, "handler must not be null");
        turns.run(() -> {
            if (!observer.isOpen()) {
                throw new IllegalStateException(
                        "Cannot add a handler: the observation of " + observer.source.describe() + " is closed.");
            }
            HandlerUpdates updates = new HandlerUpdates(observer.source);
            observer.addHandler(
                    updates,
                    observer.isHeldBack() ? updates.startFrom(observer.published(), observer.publishedStamp()) : null,
                    recipient(handler));
        });
    }

    private Recipient recipient(Consumer<? super Update<T>> handler) {
        return new Recipient() {
            @Override
            public void onValue(Object update) {
                try {
                    handler.accept(NoValue.<Update<T>>asValue(update));
                } catch (Throwable error) {
                    turns.reporter.report(error);
                }
            }

            @Override
            public void onEnd(@Nullable Throwable error) {
                if (error != null) {
                    turns.reporter.report(error);
                }
            }
        };
    }

    @Override
    public void close() {
        turns.run(observer::dispose);
    }
}

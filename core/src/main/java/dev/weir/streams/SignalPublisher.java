package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.delivery.DeliveryNode;
import dev.weir.internal.delivery.Updates;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** Gives each subscriber updates and a delivery of its own. */
final class SignalPublisher<T> implements Publisher<T> {
    private final Context context;
    private final Supplier<DeliveryNode> receivers;

    SignalPublisher(Context context, Supplier<Updates> newUpdates, Delivery delivery) {
        requireNonNull(delivery, "delivery must not be null");
        this.context = context;
        this.receivers = () -> delivery.receiver(newUpdates.get(), context);
    }

    /** A publisher of one fresh value. */
    SignalPublisher(Context context, Supplier<Updates> newUpdates, Freshness freshness) {
        requireNonNull(freshness, "freshness must not be null");
        this.context = context;
        this.receivers = () -> freshness.receiver(newUpdates.get(), context);
    }

    @Override
    public void subscribe(Subscriber<? super T> subscriber) {
        requireNonNull(subscriber, "subscriber must not be null (Reactive Streams rule 1.9)");
        SignalSubscription<T> subscription = new SignalSubscription<>(context, receivers.get().queue, subscriber);
        ThreadState thread = ThreadState.current();
        thread.requireStack();
        Turns held = thread.heldGraph();
        if (held == null) {
            subscription.startAndRethrowFatal();
        } else {
            held.keepsWorkWaiting();
            held.afterTurn(later -> subscription.start());
        }
    }
}

package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.delivery.Outlet;
import dev.weir.internal.delivery.Tap;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** Gives each subscriber a tap and an outlet of its own. */
final class SignalPublisher<T> implements Publisher<T> {
    private final Context context;
    private final Supplier<Outlet> outlets;

    SignalPublisher(Context context, Supplier<Tap> taps, Delivery delivery) {
        requireNonNull(delivery, "delivery must not be null");
        this.context = context;
        this.outlets = () -> delivery.outlet(taps.get(), context);
    }

    /** A publisher of one fresh value. */
    SignalPublisher(Context context, Supplier<Tap> taps, Freshness freshness) {
        requireNonNull(freshness, "freshness must not be null");
        this.context = context;
        this.outlets = () -> freshness.outlet(taps.get(), context);
    }

    @Override
    public void subscribe(Subscriber<? super T> subscriber) {
        requireNonNull(subscriber, "subscriber must not be null (Reactive Streams rule 1.9)");
        SignalSubscription<T> subscription = new SignalSubscription<>(context, outlets.get().courier, subscriber);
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

package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.delivery.Tap;
import dev.weir.internal.turn.ThreadState;
import dev.weir.internal.turn.Turns;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** Gives each subscriber a tap and an outlet of its own. */
final class SignalPublisher<T> implements Publisher<T> {
    private final Context context;
    private final Supplier<Tap> taps;
    private final Delivery delivery;

    SignalPublisher(Context context, Supplier<Tap> taps, Delivery delivery) {
        this.context = context;
        this.taps = taps;
        this.delivery = requireNonNull(delivery, "delivery must not be null");
    }

    @Override
    public void subscribe(Subscriber<? super T> subscriber) {
        requireNonNull(subscriber, "subscriber must not be null (Reactive Streams rule 1.9)");
        SignalSubscription<T> subscription =
                new SignalSubscription<>(context, delivery.outlet(taps.get(), context).courier, subscriber);
        ThreadState thread = ThreadState.current();
        thread.requireStack();
        Turns held = thread.heldGraph();
        if (held != null) {
            held.keepsWorkWaiting();
        }
        ThreadState.outsideTurn(later -> subscription.start());
    }
}

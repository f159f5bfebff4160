package dev.weir.streams;

import dev.weir.internal.delivery.Courier;
import dev.weir.internal.delivery.Recipient;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.turn.ThreadState;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** Joins a subscriber to its courier. A subscriber that throws is cancelled and reported. */
final class SignalSubscription<T> implements Recipient {
    private final Context context;
    private final Courier courier;
    private final Subscriber<? super T> subscriber;

    SignalSubscription(Context context, Courier courier, Subscriber<? super T> subscriber) {
        this.context = context;
        this.courier = courier;
        this.subscriber = subscriber;
    }

    void start() {
        courier.address(this);
        try {
            subscriber.onSubscribe(new Control(courier));
        } catch (Throwable error) {
            reject(error);
        }
        courier.open();
    }

    @Override
    public void onValue(Object value) {
        try {
            subscriber.onNext(NoValue.<T>asValue(value));
        } catch (Throwable error) {
            reject(error);
        }
    }

    @Override
    public void onEnd(@Nullable Throwable error) {
        try {
            if (error == null) {
                subscriber.onComplete();
            } else {
                subscriber.onError(error);
            }
        } catch (Throwable thrown) {
            context.undeliverable(thrown);
        }
    }

    private void reject(Throwable error) {
        courier.cancel();
        context.undeliverable(error);
    }

    /** What the subscriber holds. It does not refer to the subscriber, which can be collected once it has cancelled. */
    private record Control(Courier courier) implements Subscription {
        @Override
        public void request(long count) {
            if (count > 0) {
                courier.request(count);
            } else {
                courier.abort(new IllegalArgumentException(
                        "A request must be positive (Reactive Streams rule 3.9), but was for " + count));
            }
        }

        @Override
        public void cancel() {
            ThreadState.current().requireStack();
            courier.cancel();
        }
    }
}

package dev.weir.streams;

import dev.weir.internal.delivery.Recipient;
import dev.weir.internal.delivery.SendQueue;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.turn.ThreadState;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** Joins a subscriber to its queue. A subscriber that throws is cancelled and reported. */
final class SignalSubscription<T> implements Recipient {
    private final Context context;
    private final SendQueue queue;
    private final Subscriber<? super T> subscriber;

    /** The thread that is in {@code subscribe}, and the fatal error for it to throw. No other touches the error. */
    private volatile @Nullable Thread subscribing;

    private @Nullable Error fatal;

    SignalSubscription(Context context, SendQueue queue, Subscriber<? super T> subscriber) {
        this.context = context;
        this.queue = queue;
        this.subscriber = subscriber;
    }

    /** Stream libraries let a fatal error pass their error handling, so a caller that blocks would wait for good. */
    void startAndRethrowFatal() {
        subscribing = Thread.currentThread();
        try {
            start();
        } finally {
            subscribing = null;
        }
        if (fatal != null) {
            throw fatal;
        }
    }

    void start() {
        queue.address(this);
        try {
            subscriber.onSubscribe(new Control(queue));
        } catch (Throwable error) {
            reject(error);
        }
        queue.open();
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
            passOn(thrown);
        }
    }

    private void reject(Throwable error) {
        queue.cancel();
        passOn(error);
    }

    private void passOn(Throwable error) {
        boolean isFatal = error instanceof VirtualMachineError || error instanceof LinkageError;
        if (isFatal && Thread.currentThread().equals(subscribing) && fatal == null) {
            fatal = (Error) error;
        } else {
            context.undeliverable(error);
        }
    }

    /** What the subscriber holds. It does not refer to the subscriber, which can be collected once it has cancelled. */
    private record Control(SendQueue queue) implements Subscription {
        @Override
        public void request(long count) {
            if (count > 0) {
                queue.request(count);
            } else {
                queue.abort(new IllegalArgumentException(
                        "A request must be positive (Reactive Streams rule 3.9), but was for " + count));
            }
        }

        @Override
        public void cancel() {
            ThreadState.current().requireStack();
            queue.cancel();
        }
    }
}

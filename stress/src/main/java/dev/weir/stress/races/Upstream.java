package dev.weir.stress.races;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A publisher driven by hand, which counts the subscriptions that have not been cancelled. */
final class Upstream implements Publisher<Integer> {
    private final AtomicInteger connections = new AtomicInteger();
    private final boolean connectsAtOnce;
    private volatile Subscriber<? super Integer> subscriber;

    Upstream() {
        this(true);
    }

    Upstream(boolean connectsAtOnce) {
        this.connectsAtOnce = connectsAtOnce;
    }

    @Override
    public void subscribe(Subscriber<? super Integer> given) {
        subscriber = given;
        if (connectsAtOnce) {
            connect();
        }
    }

    /** Calls {@code onSubscribe}. */
    void connect() {
        connections.incrementAndGet();
        AtomicBoolean cancelled = new AtomicBoolean();
        subscriber.onSubscribe(new Subscription() {
            @Override
            public void request(long amount) {
                // No test sends more than a few items, and both kinds of inbound subscriber ask for more.
            }

            @Override
            public void cancel() {
                if (!cancelled.getAndSet(true)) {
                    connections.decrementAndGet();
                }
            }
        });
    }

    void emit(int item) {
        subscriber.onNext(item);
    }

    void complete() {
        subscriber.onComplete();
    }

    @Override
    public String toString() {
        return connections + " connected";
    }
}

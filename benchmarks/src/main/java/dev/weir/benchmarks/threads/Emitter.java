package dev.weir.benchmarks.threads;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** The thinnest stream that respects demand: one subscriber, one emitting thread, no queue. */
final class Emitter implements Publisher<Integer>, Subscription, Consumer<Integer> {
    private final AtomicLong requested = new AtomicLong();
    private volatile @Nullable Subscriber<? super Integer> subscriber;
    private volatile boolean cancelled;
    private long emitted;

    @Override
    public void subscribe(Subscriber<? super Integer> subscriber) {
        this.subscriber = subscriber;
        subscriber.onSubscribe(this);
    }

    @Override
    public void request(long demand) {
        requested.accumulateAndGet(demand, (a, b) -> a + b < 0 ? Long.MAX_VALUE : a + b);
    }

    @Override
    public void cancel() {
        cancelled = true;
    }

    /** Emits the item, after waiting for demand if there is none. */
    @Override
    public void accept(Integer item) {
        if (emitted == requested.get()) {
            Spin.until("more demand", () -> cancelled || emitted != requested.get());
        }
        if (cancelled) {
            throw new IllegalStateException("The stream was cancelled after " + emitted + " items.");
        }
        emitted++;
        Objects.requireNonNull(subscriber, "subscriber").onNext(item);
    }
}

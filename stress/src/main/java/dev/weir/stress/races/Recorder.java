package dev.weir.stress.races;

import dev.weir.Signal;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import java.util.concurrent.atomic.AtomicBoolean;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** Writes down what it is sent. The log is a plain field, so deliveries that are not ordered in memory garble it. */
final class Recorder implements Subscriber<Object> {
    private final long initialDemand;
    private final AtomicBoolean busy = new AtomicBoolean();
    private volatile Subscription subscription;
    private volatile boolean overlapped;
    private String log = "got";

    Recorder(long initialDemand) {
        this.initialDemand = initialDemand;
    }

    static Recorder unbounded(Signal<?> signal) {
        return new Recorder(Long.MAX_VALUE).subscribeTo(signal);
    }

    Recorder subscribeTo(Signal<?> signal) {
        return subscribeTo(signal, Delivery.latest());
    }

    Recorder subscribeTo(Signal<?> signal, Delivery delivery) {
        StreamSignals.toPublisher(signal, delivery).subscribe(this);
        return this;
    }

    void request(long amount) {
        subscription.request(amount);
    }

    void cancel() {
        subscription.cancel();
    }

    void record(Object event) {
        if (busy.getAndSet(true)) {
            overlapped = true;
        }
        log += " " + event;
        busy.set(false);
    }

    @Override
    public void onSubscribe(Subscription given) {
        subscription = given;
        if (initialDemand > 0) {
            given.request(initialDemand);
        }
    }

    @Override
    public void onNext(Object value) {
        record(value);
    }

    @Override
    public void onError(Throwable error) {
        record(error.getClass().getSimpleName());
    }

    @Override
    public void onComplete() {
        record("complete");
    }

    @Override
    public String toString() {
        return overlapped ? log + " overlapping" : log;
    }
}

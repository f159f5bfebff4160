package dev.weir.benchmarks;

import io.reactivex.rxjava3.core.FlowableSubscriber;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;

/**
 * The subscriber of every benchmark: it counts deliveries and keeps the last value. It has the native subscriber types
 * of Reactor and RxJava, since both put a slower, strict wrapper around any other.
 */
public final class Probe implements CoreSubscriber<Integer>, FlowableSubscriber<Integer> {
    private static final VarHandle LAST = lastField();

    private final long initialDemand;
    private @Nullable Subscription subscription;
    private volatile @Nullable Throwable failure;
    private long deliveries;

    /** Set with release semantics: a waiting thread sees it, and a delivery pays for no fence. */
    private int last;

    public Probe(long initialDemand) {
        this.initialDemand = initialDemand;
    }

    /** Subscribes a new probe with unbounded demand. */
    public static Probe on(Publisher<Integer> values) {
        Probe probe = new Probe(Long.MAX_VALUE);
        values.subscribe(probe);
        return probe;
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        this.subscription = subscription;
        subscription.request(initialDemand);
    }

    @Override
    public void onNext(Integer value) {
        deliveries++;
        LAST.setRelease(this, value.intValue());
    }

    @Override
    public void onError(Throwable error) {
        failure = error;
    }

    @Override
    public void onComplete() {}

    public void requestOne() {
        Objects.requireNonNull(subscription, "subscription").request(1);
    }

    public long deliveries() {
        return deliveries;
    }

    /** The last value delivered. Throws if the stream has failed. */
    public int last() {
        if (failure != null) {
            throw new IllegalStateException("The stream failed after the value " + last + ".", failure);
        }
        return (int) LAST.getAcquire(this);
    }

    private static VarHandle lastField() {
        try {
            return MethodHandles.lookup().findVarHandle(Probe.class, "last", int.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Probe.last is missing", e);
        }
    }
}

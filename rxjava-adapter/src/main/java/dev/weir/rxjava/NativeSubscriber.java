package dev.weir.rxjava;

import io.reactivex.rxjava3.core.FlowableSubscriber;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/**
 * Subscribes the bridge to a source as one of RxJava's own subscribers.
 *
 * <p>RxJava puts a guard in front of any other subscriber. The guard silently drops an item that is emitted while the
 * one before is still being handled, as when an effect emits into the subject that feeds its signal. The bridge takes such
 * items in order, so it goes without the guard.
 */
final class NativeSubscriber<T> implements FlowableSubscriber<T> {

    private final Subscriber<? super T> bridge;

    NativeSubscriber(Subscriber<? super T> bridge) {
        this.bridge = bridge;
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        bridge.onSubscribe(subscription);
    }

    @Override
    public void onNext(T item) {
        bridge.onNext(item);
    }

    @Override
    public void onError(Throwable error) {
        bridge.onError(error);
    }

    @Override
    public void onComplete() {
        bridge.onComplete();
    }
}

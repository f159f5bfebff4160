package dev.weir.reactor;

import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;

/**
 * Subscribes the bridge to a source as one of Reactor's own subscribers.
 *
 * <p>Reactor puts a guard in front of any other subscriber. The guard silently drops an item that is emitted while the
 * one before is still being handled, as when an effect emits into the sink that feeds its signal. The bridge takes such
 * items in order, so it goes without the guard.
 */
final class NativeSubscriber<T> implements CoreSubscriber<T> {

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

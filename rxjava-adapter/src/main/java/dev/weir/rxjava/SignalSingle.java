package dev.weir.rxjava;

import dev.weir.streams.Bridge;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.core.SingleObserver;
import java.util.NoSuchElementException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.reactivestreams.Publisher;

/** A one-shot read. It refuses to block inside a turn, where the read could not start until the wait was over. */
final class SignalSingle<T> extends Single<T> {

    private final Single<T> read;

    SignalSingle(Publisher<T> read) {
        this.read = Flowable.fromPublisher(read).firstElement().switchIfEmpty(Single.error(SignalSingle::neverReady));
    }

    @Override
    protected void subscribeActual(SingleObserver<? super T> observer) {
        // The blocking methods are final. Their observers are latches, as is that of toFuture(), which does not wait.
        boolean blocks = observer instanceof CountDownLatch && !(observer instanceof Future);
        Single<T> source = blocks && Bridge.isInsideTurn() ? Single.error(blockedInTurn()) : read;
        source.subscribe(observer);
    }

    private static IllegalStateException blockedInTurn() {
        return new IllegalStateException("Cannot block on toSingle(...) inside a turn: the read would start only after"
                + " it. In an effect, a computed or a batch, read the signal with get().");
    }

    private static NoSuchElementException neverReady() {
        return new NoSuchElementException(
                "The signal has no value to give: its graph is closed, it was frozen while pending, or time ran out.");
    }
}

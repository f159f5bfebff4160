package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.internal.turn.AfterTurn;
import dev.weir.internal.turn.Drain;
import dev.weir.internal.turn.ThreadState;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/**
 * One subscription to a publisher: the subscriber's side of the protocol. It calls upstream only outside turns, and a
 * publisher that breaks the rules ends the stream with an error.
 */
abstract class Upstream<T> implements Subscriber<T> {
    /** How a stream ended: with the error, or by completing for null. */
    record End(@Nullable Throwable error) {}

    private static final Subscription GONE = new Subscription() {
        @Override
        public void request(long count) {}

        @Override
        public void cancel() {}
    };

    final Context context;

    private final Drain drain;

    private final long firstRequest;
    /** Null before {@code onSubscribe}; {@link #GONE} after the end or a cancellation. */
    private final AtomicReference<@Nullable Subscription> subscription = new AtomicReference<>();
    /** Demand that has not been passed on. The thread that raises it from zero does so, which keeps requests serial. */
    private final AtomicLong unrequested = new AtomicLong();

    private final AtomicReference<@Nullable End> end = new AtomicReference<>();
    private final AtomicBoolean errorTaken = new AtomicBoolean();
    private volatile boolean cancelled;

    /**
     * How many calls of {@code onNext} are running, and a cancellation that waits for them. Such a call may be delivering
     * to any subscriber of the graph, and cancelling interrupts the thread of many a publisher.
     */
    private final AtomicInteger calls = new AtomicInteger();

    private final AtomicReference<@Nullable Subscription> toCancel = new AtomicReference<>();

    Upstream(Context context, long firstRequest) {
        this.context = context;
        this.firstRequest = firstRequest;
        this.drain = new Drain(context.turns(), this::drain, () -> hasWork() || hasUntakenError());
    }

    /** In a turn: applies an item that found the graph idle, with nothing left before it. */
    abstract void apply(T item);

    /** Keeps an item that found the graph busy, for {@link #drain}. */
    abstract void keep(T item, ThreadState thread);

    /** Told of an item that came after the end or a cancellation. */
    void refused(T item) {}

    /** In a turn: applies something that was kept, or else the end. */
    abstract void drain();

    /** In a turn: whether {@link #drain} has an item or an ending to apply. */
    abstract boolean hasWork();

    /** Has {@link #drain} called until there is no more work. */
    final void requestDrain() {
        drain.request(ThreadState.current());
    }

    /** Read this before looking for items: they all come before it. */
    final @Nullable End end() {
        return end.get();
    }

    /** Upstream's error, for the one caller that is to pass it on; otherwise null. */
    final @Nullable Throwable takeError() {
        End ended = end.get();
        return ended != null && ended.error != null && errorTaken.compareAndSet(false, true) ? ended.error : null;
    }

    private boolean hasUntakenError() {
        End ended = end.get();
        return ended != null && ended.error != null && !errorTaken.get();
    }

    /** For when the stream is no longer wanted: an error that it has sent is not swallowed. */
    final void reportUntakenError() {
        Throwable error = takeError();
        if (error != null) {
            context.undeliverable(error);
        }
    }

    final boolean isCancelled() {
        return cancelled;
    }

    /** Outside a turn. */
    final void subscribeTo(Publisher<? extends T> source) {
        try {
            if (!cancelled) {
                source.subscribe(this);
            }
        } catch (Throwable error) {
            breakOff(error);
        }
    }

    /** Outside a turn. */
    final void request(long count) {
        if (unrequested.getAndAdd(count) != 0) {
            return;
        }
        for (long batch = count; batch != 0; batch = unrequested.addAndGet(-batch)) {
            Subscription current = subscription.get();
            try {
                if (current != null) {
                    current.request(batch);
                }
            } catch (Throwable error) {
                breakOff(error);
            }
        }
    }

    /** Anywhere. No item is taken from now on. */
    final void cancel() {
        cancelled = true;
        release();
    }

    /** Ends the stream from this side, as if upstream had failed. */
    final void breakOff(Throwable error) {
        release();
        finish(error);
    }

    @Override
    public final void onSubscribe(Subscription offered) {
        requireNonNull(offered, "subscription must not be null (Reactive Streams rule 2.13)");
        if (subscription.compareAndSet(null, offered)) {
            ThreadState.outsideTurn(thread -> request(firstRequest));
        } else {
            ThreadState.outsideTurn((AfterTurn.Brief) thread -> cancel(offered));
        }
    }

    @Override
    public final void onNext(T item) {
        if (item == null) {
            throw refuseNull("item");
        }
        ThreadState thread = ThreadState.current();
        thread.requireStack();
        calls.incrementAndGet();
        try {
            take(item, thread);
        } finally {
            if (calls.decrementAndGet() == 0 && toCancel.get() != null) {
                ThreadState.outsideTurn((AfterTurn.Brief) later -> cancelUnlessCalled());
            }
        }
    }

    private void take(T item, ThreadState thread) {
        if (cancelled || end.get() != null) {
            refused(item);
            return;
        }
        if (!drain.tryEnterInstead(thread)) {
            keep(item, thread);
            drain.request(thread);
            return;
        }
        try {
            apply(item);
        } finally {
            context.turns().exit(thread);
        }
    }

    @Override
    public final void onError(Throwable error) {
        if (error == null) {
            throw refuseNull("error");
        }
        ThreadState.current().requireStack();
        subscription.set(GONE);
        finish(error);
    }

    @Override
    public final void onComplete() {
        ThreadState.current().requireStack();
        subscription.set(GONE);
        finish(null);
    }

    private NullPointerException refuseNull(String what) {
        NullPointerException error =
                new NullPointerException("The publisher sent a null " + what + " (Reactive Streams rule 2.13)");
        breakOff(error);
        return error;
    }

    private void finish(@Nullable Throwable error) {
        if (!cancelled && end.compareAndSet(null, new End(error))) {
            requestDrain();
            return;
        }
        End earlier = end.get();
        if (error != null && (earlier == null || earlier.error != error)) {
            context.undeliverable(error);
        }
    }

    private void release() {
        Subscription current = subscription.getAndSet(GONE);
        if (current != null && current != GONE) {
            toCancel.set(current);
            ThreadState.outsideTurn((AfterTurn.Brief) thread -> cancelUnlessCalled());
        }
    }

    private void cancelUnlessCalled() {
        Subscription target = calls.get() == 0 ? toCancel.getAndSet(null) : null;
        if (target != null) {
            cancel(target);
        }
    }

    private void cancel(Subscription target) {
        try {
            target.cancel();
        } catch (Throwable error) {
            context.undeliverable(error);
        }
    }
}

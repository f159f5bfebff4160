package dev.weir.streams.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A subscriber that records what it is sent, and reports each rule that its publisher breaks. */
public final class Probe<T> implements Subscriber<T> {
    private final Consumer<String> brokenRule;
    private final long firstRequest;
    private final List<T> values = Collections.synchronizedList(new ArrayList<>());
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final AtomicLong demand = new AtomicLong();
    private final AtomicInteger callsInProgress = new AtomicInteger();

    private volatile Runnable afterSubscribe = () -> {};
    private volatile Consumer<? super T> afterNext = value -> {};
    private volatile Runnable afterEnd = () -> {};
    private volatile Subscription subscription;
    private volatile Throwable error;
    private volatile boolean completed;

    Probe(long firstRequest, Consumer<String> brokenRule) {
        this.firstRequest = firstRequest;
        this.brokenRule = brokenRule;
    }

    public Probe<T> afterSubscribe(Runnable action) {
        afterSubscribe = action;
        return this;
    }

    public Probe<T> afterNext(Consumer<? super T> action) {
        afterNext = action;
        return this;
    }

    public Probe<T> afterEnd(Runnable action) {
        afterEnd = action;
        return this;
    }

    public Probe<T> subscribeTo(Publisher<? extends T> publisher) {
        publisher.subscribe(this);
        return this;
    }

    public Probe<T> request(long n) {
        if (n > 0) {
            demand.accumulateAndGet(n, (had, more) -> had + more < 0 ? Long.MAX_VALUE : had + more);
        }
        subscription.request(n);
        return this;
    }

    public void cancel() {
        subscription.cancel();
    }

    public List<T> values() {
        return new ArrayList<>(values);
    }

    /** The newest value, or null before the first. */
    public T last() {
        synchronized (values) {
            return values.isEmpty() ? null : values.get(values.size() - 1);
        }
    }

    /** The threads that called {@code onNext}, {@code onError} or {@code onComplete}. */
    public Set<Thread> threads() {
        return threads;
    }

    public Throwable error() {
        return error;
    }

    public boolean isSubscribed() {
        return subscription != null;
    }

    public boolean hasEnded() {
        return completed || error != null;
    }

    /** Asserts that just these values came, and no ending. */
    @SafeVarargs
    public final void assertLive(T... expected) {
        assertThat(error).as("error").isNull();
        assertValues(expected);
        assertThat(completed).as("completed").isFalse();
    }

    /** Asserts that just these values came, and then the completion. */
    @SafeVarargs
    public final void assertCompleted(T... expected) {
        assertThat(error).as("error").isNull();
        assertValues(expected);
        assertThat(completed).as("completed").isTrue();
    }

    /** Asserts that just these values came, and then this very error. */
    @SafeVarargs
    public final void assertFailed(Throwable expectedError, T... expected) {
        assertValues(expected);
        assertThat(error).as("error").isSameAs(expectedError);
    }

    @SafeVarargs
    public final void assertValues(T... expected) {
        List<T> list = new ArrayList<>();
        for (T value : expected) {
            list.add(value);
        }
        assertThat(values()).as("values").isEqualTo(list);
    }

    @Override
    public void onSubscribe(Subscription given) {
        expect(subscription == null, "onSubscribe came twice");
        subscription = given;
        call("onSubscribe", () -> {
            if (firstRequest > 0) {
                request(firstRequest);
            }
            afterSubscribe.run();
        });
    }

    @Override
    public void onNext(T value) {
        threads.add(Thread.currentThread());
        call("onNext", () -> {
            expect(value != null, "onNext was given null");
            expect(demand.getAndDecrement() > 0, "onNext came with no demand");
            values.add(value);
            afterNext.accept(value);
        });
    }

    @Override
    public void onError(Throwable given) {
        threads.add(Thread.currentThread());
        call("onError", () -> {
            expect(given != null, "onError was given null");
            error = given;
            afterEnd.run();
        });
    }

    @Override
    public void onComplete() {
        threads.add(Thread.currentThread());
        call("onComplete", () -> {
            completed = true;
            afterEnd.run();
        });
    }

    private void call(String method, Runnable body) {
        expect(callsInProgress.incrementAndGet() == 1, method + " overlapped another call");
        try {
            expect(isSubscribed(), method + " came before onSubscribe");
            expect(!hasEnded(), method + " came after the ending");
            expect(!TurnCheck.insideTurn(), method + " ran inside a turn");
            body.run();
        } finally {
            callsInProgress.decrementAndGet();
        }
    }

    private void expect(boolean kept, String otherwise) {
        if (!kept) {
            brokenRule.accept(otherwise);
        }
    }
}

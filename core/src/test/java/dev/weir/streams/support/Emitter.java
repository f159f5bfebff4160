package dev.weir.streams.support;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/**
 * A publisher that a test drives by hand, and that reports each rule that its subscriber breaks. It signals to its
 * newest subscriber, also after a cancel, as a publisher on another thread may.
 */
public final class Emitter<T> implements Publisher<T> {
    private final Consumer<String> brokenRule;
    private final List<Connection> connections = new CopyOnWriteArrayList<>();

    private volatile boolean acknowledgesAtOnce = true;
    private volatile Runnable afterSubscribe = () -> {};
    private volatile Runnable afterRequest = () -> {};
    private volatile Runnable afterCancel = () -> {};

    Emitter(Consumer<String> brokenRule) {
        this.brokenRule = brokenRule;
    }

    /** Holds {@code onSubscribe} back until {@link Connection#acknowledge()}. */
    public Emitter<T> slowToAcknowledge() {
        acknowledgesAtOnce = false;
        return this;
    }

    public Emitter<T> afterSubscribe(Runnable action) {
        afterSubscribe = action;
        return this;
    }

    public Emitter<T> afterRequest(Runnable action) {
        afterRequest = action;
        return this;
    }

    public Emitter<T> afterCancel(Runnable action) {
        afterCancel = action;
        return this;
    }

    @Override
    public void subscribe(Subscriber<? super T> subscriber) {
        expect(!TurnCheck.insideTurn(), "subscribe ran inside a turn");
        Connection connection = new Connection(subscriber);
        connections.add(connection);
        if (acknowledgesAtOnce) {
            connection.acknowledge();
        }
        afterSubscribe.run();
    }

    public void emit(T item) {
        newest().emit(item);
    }

    public void complete() {
        newest().complete();
    }

    public void fail(Throwable error) {
        newest().fail(error);
    }

    /** How often it has been subscribed to. */
    public int subscriptions() {
        return connections.size();
    }

    /** How many subscriptions are neither cancelled nor ended. */
    public long live() {
        return connections.stream().filter(c -> c.cancels() == 0 && !c.ended).count();
    }

    public Connection connection(int index) {
        return connections.get(index);
    }

    public Connection newest() {
        return connections.get(connections.size() - 1);
    }

    private void expect(boolean kept, String otherwise) {
        if (!kept) {
            brokenRule.accept(otherwise);
        }
    }

    /** One subscription to the emitter. */
    public final class Connection implements Subscription {
        private final Subscriber<? super T> subscriber;
        private final AtomicLong demand = new AtomicLong();
        private final AtomicInteger cancels = new AtomicInteger();
        private final AtomicReference<Thread> requester = new AtomicReference<>();
        private volatile boolean ended;
        private volatile Thread ending;

        private Connection(Subscriber<? super T> subscriber) {
            this.subscriber = subscriber;
        }

        public Subscriber<? super T> subscriber() {
            return subscriber;
        }

        public void acknowledge() {
            subscriber.onSubscribe(this);
        }

        public void emit(T item) {
            long had = demand.getAndUpdate(left -> left == Long.MAX_VALUE ? left : left - 1);
            expect(had > 0, "the test emitted " + item + " with no demand");
            subscriber.onNext(item);
        }

        public void complete() {
            end(subscriber::onComplete);
        }

        public void fail(Throwable error) {
            end(() -> subscriber.onError(error));
        }

        /** What has been requested and not yet emitted. */
        public long demand() {
            return demand.get();
        }

        public int cancels() {
            return cancels.get();
        }

        @Override
        public void request(long n) {
            expectLegalCall("request");
            expect(n > 0, "request was given " + n);
            Thread other = requester.compareAndExchange(null, Thread.currentThread());
            expect(other == null || other.equals(Thread.currentThread()), "two threads were in request at once");
            try {
                demand.accumulateAndGet(n, (had, more) -> had + more < 0 ? Long.MAX_VALUE : had + more);
                afterRequest.run();
            } finally {
                if (other == null) {
                    requester.set(null);
                }
            }
        }

        @Override
        public void cancel() {
            expectLegalCall("cancel");
            cancels.incrementAndGet();
            afterCancel.run();
        }

        private void end(Runnable signal) {
            ended = true;
            ending = Thread.currentThread();
            try {
                signal.run();
            } finally {
                ending = null;
            }
        }

        private void expectLegalCall(String method) {
            expect(!TurnCheck.insideTurn(), method + " ran inside a turn");
            expect(!Thread.currentThread().equals(ending), method + " was called from onComplete or onError");
        }
    }
}

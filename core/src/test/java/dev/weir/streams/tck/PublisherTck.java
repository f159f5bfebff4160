package dev.weir.streams.tck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;
import org.reactivestreams.tck.PublisherVerification;

/**
 * Verifies one kind of publisher. The TCK wants a given number of elements, and a signal has only its current value,
 * so each subscriber gets a counter of its own that moves on after every {@code onNext} and ends after the last.
 * Subscriptions, signals and null subscribers pass between the TCK and the publisher untouched.
 */
abstract class PublisherTck<T> {
    static final int REQUIRED_RULES = 22;

    /** The publisher under test: one element for each value of the counter. */
    abstract Publisher<T> publish(Signal<Long> counter);

    /** How many writes the counter stays ahead of the subscriber, so that a queue has something in it. */
    int lead() {
        return 0;
    }

    /** Makes the publisher complete. */
    void end(WritableSignal<Long> counter) {
        counter.freeze();
    }

    @TestFactory
    Stream<DynamicTest> keepsTheRules() {
        return Rules.of(PublisherVerification.class, REQUIRED_RULES, Verification::new);
    }

    private final class Verification extends PublisherVerification<T> implements AutoCloseable {
        private static final long COLLECTION_DELAY_MILLIS = 10;

        /** Held strongly, so that a cancelled subscriber is collected only if its signal really lets go of it. */
        private final List<Signal<Long>> counters = new CopyOnWriteArrayList<>();

        private final List<Throwable> reported = new CopyOnWriteArrayList<>();

        Verification() {
            super(Rules.environment(), COLLECTION_DELAY_MILLIS);
        }

        @Override
        public Publisher<T> createPublisher(long elements) {
            return subscriber -> {
                WritableSignal<Long> counter = newCounter();
                Publisher<T> publisher = publish(counter);
                Counting counting = new Counting(counter, elements, subscriber);
                counting.advance();
                publisher.subscribe(subscriber == null ? null : counting);
                for (int i = 0; i < lead(); i++) {
                    counting.advance();
                }
            };
        }

        @Override
        public Publisher<T> createFailedPublisher() {
            WritableSignal<Long> counter = newCounter();
            counter.fail(new IllegalStateException("failed"));
            return publishFailed(counter);
        }

        @Override
        public void close() {
            assertThat(reported).isEmpty();
        }

        private WritableSignal<Long> newCounter() {
            WritableSignal<Long> counter = SignalGraph.builder()
                    .debug()
                    .errorHandler(reported::add)
                    .build()
                    .pendingSignal();
            counters.add(counter);
            return counter;
        }
    }

    /** A publisher that fails with no request. */
    Publisher<T> publishFailed(Signal<Long> failedCounter) {
        return publish(failedCounter);
    }

    private final class Counting implements Subscriber<T> {
        private final WritableSignal<Long> counter;
        private final long elements;
        private final Subscriber<? super T> subscriber;

        /** Guarded by the graph's turn. */
        private long steps;

        Counting(WritableSignal<Long> counter, long elements, Subscriber<? super T> subscriber) {
            this.counter = counter;
            this.elements = elements;
            this.subscriber = subscriber;
        }

        void advance() {
            boolean[] isPastTheLast = {false};
            counter.graph().batch(() -> {
                long step = steps++;
                isPastTheLast[0] = step == elements;
                if (step < elements) {
                    counter.set(step);
                }
            });
            if (isPastTheLast[0]) {
                end(counter);
            }
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            subscriber.onSubscribe(subscription);
        }

        @Override
        public void onNext(T element) {
            subscriber.onNext(element);
            advance();
        }

        @Override
        public void onError(Throwable error) {
            subscriber.onError(error);
        }

        @Override
        public void onComplete() {
            subscriber.onComplete();
        }
    }
}

package dev.weir.streams.tck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.tck.SubscriberBlackboxVerification;

/** Verifies the subscriber that one way into a graph gives to its publisher. */
abstract class SubscriberTck {
    private static final int REQUIRED_RULES = 11;

    /** Subscribes to the source in the way under test. */
    abstract void connect(SignalGraph graph, Publisher<Integer> source);

    @TestFactory
    Stream<DynamicTest> keepsTheRules() {
        return Rules.of(SubscriberBlackboxVerification.class, REQUIRED_RULES, Verification::new);
    }

    private final class Verification extends SubscriberBlackboxVerification<Integer> implements AutoCloseable {
        private final List<Throwable> reported = new CopyOnWriteArrayList<>();
        private final SignalGraph graph =
                SignalGraph.builder().debug().errorHandler(reported::add).build();

        Verification() {
            super(Rules.environment());
            startPublisherExecutorService();
        }

        @Override
        @SuppressWarnings("unchecked") // It takes any Integer.
        public Subscriber<Integer> createSubscriber() {
            AtomicReference<Subscriber<? super Integer>> given = new AtomicReference<>();
            connect(graph, given::set);
            return (Subscriber<Integer>) given.get();
        }

        @Override
        public Integer createElement(int element) {
            return element;
        }

        @Override
        public void close() {
            shutdownPublisherExecutorService();
            env.verifyNoAsyncErrorsNoDelay();
            assertThat(reported).isEmpty();
        }
    }
}

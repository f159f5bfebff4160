package dev.weir.streams.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.streams.Bridge;
import dev.weir.streams.Feed;
import dev.weir.testing.Background;
import dev.weir.testing.HeldTurn;
import dev.weir.testing.TestGraphs;
import dev.weir.testing.Transactions;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.reactivestreams.Publisher;

/**
 * Gives a test a checked graph, a virtual clock, and subscribers and publishers that watch the protocol. A test fails
 * if a rule was broken, or if an error was reported that it did not take.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class StreamTestBase {
    /** How long a test waits for something that must happen. Only a failing test waits so long. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    @RegisterExtension
    protected final TestGraphs graphs = new TestGraphs();

    private final Queue<AssertionError> brokenRules = new ConcurrentLinkedQueue<>();

    protected final SignalGraph graph = graphs.create();
    protected final VirtualLibrary library = new VirtualLibrary();
    protected final Bridge bridge = Bridge.of(library);
    protected final RuntimeException boom = new RuntimeException("boom");

    @AfterEach
    final void noRuleWasBrokenAndTheLibraryGotNoOtherError() {
        // Closing is where many rules could be broken, so it comes first.
        Background.run(graph::close).join();
        assertThat(brokenRules).as("broken rules").isEmpty();
        assertThat(library.takeUndelivered()).as("errors given to the library").isEmpty();
    }

    protected final <T> Emitter<T> emitter() {
        return new Emitter<>(this::noteBrokenRule);
    }

    /** A subscriber, not yet subscribed, that asks for so many values in {@code onSubscribe}. */
    protected final <T> Probe<T> probe(long firstRequest) {
        return new Probe<>(firstRequest, this::noteBrokenRule);
    }

    protected final <T> Probe<T> subscribe(Publisher<T> publisher, long firstRequest) {
        return this.<T>probe(firstRequest).subscribeTo(publisher);
    }

    /** Subscribes with unbounded demand. */
    protected final <T> Probe<T> eager(Publisher<T> publisher) {
        return subscribe(publisher, Long.MAX_VALUE);
    }

    /** Subscribes with no demand. */
    protected final <T> Probe<T> paused(Publisher<T> publisher) {
        return subscribe(publisher, 0);
    }

    /** Runs the calls while another thread holds the turn, and returns that thread once it has left the graph. */
    protected final Thread whileBusy(Runnable calls) {
        return whileBusy(graph, calls);
    }

    protected static Thread whileBusy(SignalGraph busy, Runnable calls) {
        try (HeldTurn held = HeldTurn.of(busy)) {
            calls.run();
            return held.thread();
        }
    }

    /** Runs the writes in a transaction that is then undone. */
    protected final void undone(Runnable writes) {
        Transactions.undone(graph, writes);
    }

    /** The same values, with a count of how often they were computed. */
    protected static <T> Signal<T> counted(Signal<T> signal, AtomicInteger runs) {
        return signal.graph().computed(() -> {
            runs.incrementAndGet();
            return signal.get();
        });
    }

    public static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .atMost(PATIENCE)
                .untilAsserted(assertion);
    }

    protected static void assertPending(Signal<?> signal) {
        assertThat(signal.outcome().get()).isInstanceOf(Outcome.Pending.class);
    }

    /** The error that the signal holds, or null if it has not failed. */
    protected static Throwable failureOf(Signal<?> signal) {
        return signal.outcome().get() instanceof Outcome.Failed<?> failed ? failed.error() : null;
    }

    /** The error that the feed has ended with, or null if it has not failed. */
    protected static Throwable failureOf(Feed feed) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        var unused = feed.done().whenComplete((nothing, error) -> failure.set(error));
        return failure.get() instanceof CompletionException wrapped ? wrapped.getCause() : failure.get();
    }

    /** As {@link #failureOf(Feed)}, for a feed that failed before anybody asked, which the handler must have been told. */
    protected final Throwable reportedFailureOf(Feed feed) {
        Throwable failure = failureOf(feed);
        assertThat(graphs.takeError()).isSameAs(failure);
        return failure;
    }

    private void noteBrokenRule(String rule) {
        brokenRules.add(new AssertionError(rule));
    }
}

package dev.weir.streams;

import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.streams.StreamSignal.Status;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.VirtualLibrary;
import dev.weir.testing.Background;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import reactor.test.publisher.TestPublisher;
import reactor.test.publisher.TestPublisher.Violation;

/** Publishers that break the rules harm only their own signal or feed. */
class NoncompliantPublisherTest extends StreamTestBase {
    private final List<Integer> applied = Collections.synchronizedList(new ArrayList<>());

    @Test
    void aNullItemIsThrownBackAndFailsTheSignal() {
        TestPublisher<Integer> publisher = TestPublisher.createNoncompliant(Violation.ALLOW_NULL);
        StreamSignal<Integer> signal = toSignal(graph, publisher, 0);

        assertThatNullPointerException().isThrownBy(() -> publisher.next((Integer) null));

        assertThat(failureOf(signal)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void aNullItemIsThrownBackAndFailsTheFeedAfterTheItemsBeforeIt() {
        TestPublisher<Integer> publisher = TestPublisher.createNoncompliant(Violation.ALLOW_NULL);
        Feed feed = feed(graph, publisher, applied::add);

        whileBusy(() -> {
            publisher.next(1);
            assertThatNullPointerException().isThrownBy(() -> publisher.next((Integer) null));
        });

        assertThat(applied).containsExactly(1);
        assertThat(reportedFailureOf(feed)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void aFeedThatIsSentMoreThanItAskedForFailsRatherThanQueueWithoutBound() {
        TestPublisher<Integer> publisher = TestPublisher.createNoncompliant(Violation.REQUEST_OVERFLOW);
        Feed feed = bridge.feed(graph, publisher, applied::add);

        whileBusy(() -> IntStream.range(0, 10_000).forEach(publisher::next));

        eventually(() -> assertThat(failureOf(feed)).isInstanceOf(VirtualLibrary.Overflow.class));
        assertThat(applied)
                .isNotEmpty()
                .isEqualTo(IntStream.range(0, applied.size()).boxed().toList());
        publisher.assertCancelled();
    }

    @Test
    void aSignalIgnoresWhatFollowsCompletionAndReportsAnError() {
        TestPublisher<Integer> publisher = TestPublisher.createNoncompliant(Violation.CLEANUP_ON_TERMINATE);
        StreamSignal<Integer> signal = toSignal(graph, publisher);

        publisher.next(1).complete().next(2).complete().error(boom);

        assertThat(signal.get()).isOne();
        assertThat(signal.status().get()).isEqualTo(Status.COMPLETED);
        assertThat(graphs.takeErrors()).containsExactly(boom);
    }

    @Test
    void aSignalKeepsItsFirstFailureAlsoOnABusyGraph() {
        RuntimeException second = new RuntimeException("second");
        TestPublisher<Integer> publisher = TestPublisher.createNoncompliant(Violation.CLEANUP_ON_TERMINATE);
        StreamSignal<Integer> signal = toSignal(graph, publisher);

        whileBusy(() -> publisher.error(boom).next(1).error(second).complete());

        assertThat(failureOf(signal)).isSameAs(boom);
        assertThat(graphs.takeErrors()).containsExactly(second);
    }

    @Test
    void aFeedIgnoresWhatFollowsCompletionAndReportsAnError() {
        TestPublisher<Integer> publisher = TestPublisher.createNoncompliant(Violation.CLEANUP_ON_TERMINATE);
        Feed feed = feed(graph, publisher, applied::add);

        whileBusy(() -> publisher.next(1).complete().next(2).error(boom));

        assertThat(applied).containsExactly(1);
        assertThat(feed.done()).isCompleted();
        assertThat(graphs.takeErrors()).containsExactly(boom);
    }

    @Test
    void aPublisherThatIgnoresCancelChangesNothing() {
        TestPublisher<Integer> publisher = TestPublisher.createNoncompliant(Violation.DEFER_CANCELLATION);
        StreamSignal<Integer> signal = toSignal(graph, publisher, 0);
        signal.close();
        feed(graph, publisher, applied::add).close();

        publisher.next(1).complete();

        assertThat(signal.get()).isZero();
        assertThat(applied).isEmpty();
    }

    @Test
    void aSecondSubscriptionIsCancelledAndTheFirstGoesOn() {
        Emitter<Integer> first = emitter();
        Emitter<Integer> second = emitter();
        StreamSignal<Integer> signal = toSignal(graph, first);

        second.subscribe(first.newest().subscriber());
        first.emit(1);

        assertThat(second.live()).isZero();
        assertThat(first.live()).isOne();
        assertThat(signal.get()).isOne();
    }

    @Test
    void anErrorBeforeOnSubscribeStillFailsTheSignalAndTheFeed() {
        Publisher<Integer> abrupt = subscriber -> subscriber.onError(boom);

        assertThat(failureOf(toSignal(graph, abrupt))).isSameAs(boom);
        assertThat(reportedFailureOf(feed(graph, abrupt, applied::add))).isSameAs(boom);
    }

    @Test
    void aNullErrorFailsTheSignalAndTheFeed() {
        Emitter<Integer> upstream = emitter();
        StreamSignal<Integer> signal = toSignal(graph, upstream);
        Feed feed = feed(graph, upstream, applied::add);

        assertThatNullPointerException()
                .isThrownBy(() -> upstream.connection(0).subscriber().onError(null));
        assertThatNullPointerException()
                .isThrownBy(() -> upstream.connection(1).subscriber().onError(null));

        assertThat(failureOf(signal)).isInstanceOf(NullPointerException.class);
        assertThat(reportedFailureOf(feed)).isInstanceOf(NullPointerException.class);
    }

    @Test
    void itemsFromTwoThreadsAtOnceLeaveASignalOnOneOfTheLast() {
        Emitter<Integer> upstream = emitter();
        StreamSignal<Integer> signal = toSignal(graph, upstream);

        Background<Void> rival =
                Background.run(() -> IntStream.rangeClosed(1, 5_000).forEach(n -> upstream.emit(-n)));
        IntStream.rangeClosed(1, 5_000).forEach(upstream::emit);
        rival.join();

        eventually(() -> assertThat(signal.get()).isIn(5_000, -5_000));
    }

    @Test
    void aFetchThatReturnsNullFailsTheLookupAndSaysSo() {
        Probe<Object> probe = eager(toPublisher(switchMap(graph.signal(1), key -> null)));

        assertThat(probe.error()).isInstanceOf(NullPointerException.class).hasMessageContainingAll("switchMap", "null");
    }
}

package dev.weir.streams;

import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.watch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.PendingException;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.TurnCheck;
import dev.weir.testing.Background;
import dev.weir.testing.ManualExecutor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** A stream of events, each applied as a transaction. */
class FeedTest extends StreamTestBase {
    private final Emitter<Integer> upstream = emitter();
    private final List<Integer> applied = Collections.synchronizedList(new ArrayList<>());

    private static List<Integer> range(int size) {
        return IntStream.range(0, size).boxed().toList();
    }

    /** Emits all that has been requested, counting on from the given item, and returns the next item. */
    private int emitWhatIsRequested(int first) {
        int end = first + Math.toIntExact(upstream.newest().demand());
        IntStream.range(first, end).forEach(upstream::emit);
        return end;
    }

    @Test
    void appliesEveryItemOfASynchronousSourceBeforeReturning() {
        Feed feed = feed(graph, Flux.range(0, 20_000), applied::add);

        assertThat(applied).isEqualTo(range(20_000));
        assertThat(feed.done()).isCompleted();
    }

    @Test
    void appliesEqualItemsEachTime() {
        feed(graph, Flux.just(1, 1, 1), applied::add);

        assertThat(applied).containsExactly(1, 1, 1);
    }

    @Test
    void eachItemIsOneTurnAlsoWhenItemsQueuedUp() {
        WritableSignal<Integer> left = graph.signal(0);
        WritableSignal<Integer> right = graph.signal(0);
        Probe<String> pairs = eager(watch(graph, () -> left.get() + "/" + right.get(), buffer(8)));
        feed(graph, upstream, n -> {
            left.set(n);
            right.set(-n);
        });

        whileBusy(() -> IntStream.of(1, 2, 3).forEach(upstream::emit));

        pairs.assertLive("0/0", "1/-1", "2/-2", "3/-3");
    }

    @Test
    void requestsABoundedAmountAhead() {
        feed(graph, upstream, applied::add);

        for (int item = 0; item < 5_000; item++) {
            assertThat(upstream.newest().demand()).isBetween(1L, 1_024L);
            upstream.emit(item);
        }
    }

    @Test
    void asksForNoMoreWhileTheGraphIsBusyAndGoesOnAfter() {
        feed(graph, upstream, applied::add);
        AtomicInteger emitted = new AtomicInteger();

        whileBusy(() -> {
            emitted.set(emitWhatIsRequested(0));
            assertThat(upstream.newest().demand()).isZero();
            assertThat(applied).isEmpty();
        });

        eventually(() -> assertThat(applied).isEqualTo(range(emitted.get())));
        eventually(() -> assertThat(upstream.newest().demand()).isPositive());
    }

    @Test
    void anItemDoesNotOvertakeThoseThatAreStillWithTheExecutor() {
        ManualExecutor executor = new ManualExecutor();
        SignalGraph backedUp = graphs.create(builder -> builder.executor(executor));
        Feed feed = feed(backedUp, upstream, applied::add);
        whileBusy(backedUp, () -> {
            IntStream.range(0, 5_000).forEach(i -> backedUp.post(() -> {}));
            upstream.emit(0);
            upstream.emit(1);
        });
        assertThat(executor.queued()).isPositive();
        CompletableFuture<List<Integer>> appliedWhenDone =
                feed.done().thenApply(done -> List.copyOf(applied)).toCompletableFuture();

        upstream.emit(2);
        upstream.complete();
        executor.runAll();

        assertThat(appliedWhenDone).isCompletedWithValue(List.of(0, 1, 2));
    }

    @Test
    void losesNothingWhileOtherThreadsContendForTheGraph() {
        WritableSignal<Integer> total = graph.signal(0);
        List<List<Integer>> logs = List.of(new ArrayList<>(), new ArrayList<>());
        List<Background<Void>> floods = logs.stream()
                .map(log -> Background.run(() -> feed(graph, Flux.range(0, 5_000), n -> {
                            log.add(n);
                            total.update(sum -> sum + 1);
                        })
                        .done()
                        .toCompletableFuture()
                        .join()))
                .toList();

        IntStream.range(0, 5_000).forEach(i -> total.update(sum -> sum + 1));
        floods.forEach(Background::join);

        assertThat(logs).containsExactly(range(5_000), range(5_000));
        assertThat(total.get()).isEqualTo(15_000);
    }

    @Test
    void isNotRefusedByAFullBacklog() {
        SignalGraph tight = graphs.create(builder -> builder.maxBacklog(1));
        feed(tight, upstream, applied::add);

        whileBusy(tight, () -> {
            tight.post(() -> {});
            IntStream.range(0, 5).forEach(upstream::emit);
        });

        assertThat(applied).isEqualTo(range(5));
    }

    @Test
    void anItemWhoseWritesThrowIsRolledBackAndEndsTheFeed() {
        WritableSignal<Integer> last = graph.signal(0);
        Probe<Integer> probe = eager(toPublisher(last, buffer(8)));
        Feed feed = feed(graph, upstream, n -> {
            last.set(n);
            if (n == 2) {
                throw boom;
            }
        });

        whileBusy(() -> IntStream.of(1, 2, 3).forEach(upstream::emit));
        upstream.emit(4);

        probe.assertLive(0, 1);
        assertThat(upstream.newest().cancels()).isOne();
        assertThat(reportedFailureOf(feed)).isSameAs(boom);
    }

    @Test
    void writesThatThrowStopAnEndlessSynchronousSource() {
        Feed feed = feed(graph, Flux.range(0, Integer.MAX_VALUE), n -> {
            if (n == 1_000) {
                throw boom;
            }
        });

        assertThat(reportedFailureOf(feed)).isSameAs(boom);
    }

    @Test
    void writesThatReadAPendingSignalFailTheFeedRatherThanDropTheItem() {
        WritableSignal<Integer> pending = graph.pendingSignal();

        Feed feed = feed(graph, Flux.just(1), n -> pending.get());

        assertThat(reportedFailureOf(feed)).isInstanceOf(PendingException.class);
    }

    @Test
    void upstreamFailureFailsDoneAfterTheItemsBeforeIt() {
        Feed feed = feed(graph, upstream, applied::add);

        whileBusy(() -> {
            upstream.emit(0);
            upstream.emit(1);
            upstream.fail(boom);
            assertThat(feed.done()).isNotDone();
        });

        assertThat(applied).containsExactly(0, 1);
        assertThat(failureOf(feed)).isSameAs(boom);
    }

    @Test
    void anUpstreamFailureBehindAnItemThatThrowsIsReported() {
        RuntimeException second = new RuntimeException("second");
        Feed feed = feed(graph, upstream, n -> {
            throw boom;
        });

        whileBusy(() -> {
            upstream.emit(0);
            upstream.fail(second);
        });

        assertThat(failureOf(feed)).isSameAs(boom);
        assertThat(graphs.takeErrors()).containsExactly(second, boom);
    }

    @Test
    void anEmptyStreamIsDone() {
        assertThat(feed(graph, Flux.<Integer>empty(), applied::add).done()).isCompleted();
    }

    @Test
    void doneCompletesOutsideTheTurn() {
        CompletableFuture<Boolean> insideTurn = feed(graph, upstream, applied::add)
                .done()
                .thenApply(done -> TurnCheck.insideTurn())
                .toCompletableFuture();

        graph.batch(upstream::complete);

        assertThat(insideTurn).isCompletedWithValue(false);
    }

    @Test
    void aCallerCannotCompleteDoneForTheOthers() {
        Feed feed = feed(graph, upstream, applied::add);

        feed.done().toCompletableFuture().complete(null);

        assertThat(feed.done()).isNotDone();
    }

    @Test
    void closeCancelsUpstreamAndCompletesDone() {
        Feed feed = feed(graph, upstream, applied::add);

        feed.close();
        feed.close();
        upstream.emit(1);

        assertThat(upstream.newest().cancels()).isOne();
        assertThat(feed.done()).isCompleted();
        assertThat(applied).isEmpty();
    }

    @Test
    void closeBeforeOnSubscribeCancelsWhenItComes() {
        feed(graph, upstream.slowToAcknowledge(), applied::add).close();

        upstream.newest().acknowledge();

        assertThat(upstream.newest().cancels()).isOne();
        assertThat(upstream.newest().demand()).isZero();
    }

    @Test
    void closingAFeedWithItemsStillWaitingAppliesNoneAndDoneSaysSo() {
        AtomicReference<Feed> feed = new AtomicReference<>();
        feed.set(feed(graph, upstream, n -> {
            applied.add(n);
            feed.get().close();
        }));

        whileBusy(() -> IntStream.of(0, 1).forEach(upstream::emit));

        assertThat(applied).containsExactly(0);
        assertThat(failureOf(feed.get())).isInstanceOf(CancellationException.class);
    }

    @Test
    void anUpstreamErrorAfterCloseGoesToTheHandler() {
        feed(graph, upstream, applied::add).close();

        upstream.fail(boom);

        assertThat(graphs.takeErrors()).containsExactly(boom);
    }

    @Test
    void anItemEmittedInsideAnUndoneTransactionIsStillApplied() {
        WritableSignal<Integer> last = graph.signal(0);
        feed(graph, upstream, last::set);

        undone(() -> upstream.emit(1));

        assertThat(last.get()).isOne();
    }

    @Test
    void writesAreATransactionAndSoCannotMutate() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>());

        Feed feed = feed(graph, Flux.just(1), n -> list.mutate(items -> items.add(n)));

        assertThat(reportedFailureOf(feed))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("mutate");
        assertThat(list.get()).isEmpty();
    }

    @Test
    void whatWritesReadIsNoDependencyOfTheEffectThatMadeTheFeed() {
        WritableSignal<Integer> total = graph.signal(0);
        AtomicInteger runs = new AtomicInteger();

        graph.effect(() -> {
            runs.incrementAndGet();
            feed(graph, Flux.just(1, 2), n -> total.set(total.get() + n));
        });

        assertThat(total.get()).isEqualTo(3);
        assertThat(runs).hasValue(1);
    }

    @Test
    void aGraphCanFeedItself() {
        WritableSignal<Integer> count = graph.signal(0);

        feed(graph, toPublisher(count, buffer(4)), n -> count.set(Math.min(n + 1, 5_000)));

        assertThat(count.get()).isEqualTo(5_000);
    }

    @Test
    void anUpstreamErrorThatArrivedBeforeCloseFailsDone() {
        Feed feed = feed(graph, upstream, applied::add);

        whileBusy(() -> {
            upstream.fail(boom);
            feed.close();
        });

        assertThat(reportedFailureOf(feed)).isSameAs(boom);
    }
}

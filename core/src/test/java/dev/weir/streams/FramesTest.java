package dev.weir.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.entry;

import dev.weir.Equality;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

class FramesTest extends StreamTestBase {
    final WritableSignal<Integer> total = graph.signal(0);
    final WritableSignal<String> note = graph.signal("calm");
    final WritableSignalMap<String, Integer> regions = graph.signalMap();
    final SignalView view =
            SignalView.of(graph).with("total", total).with("regions", regions).with("note", note);
    final Frame first = new Frame(Map.of("total", 0, "note", "calm"), Map.of("regions", patch(Map.of())));

    static MapPatch<String, Integer> patch(Map<String, Integer> updated, String... removed) {
        return new MapPatch<>(updated, Set.of(removed));
    }

    static Frame value(String name, Object value) {
        return new Frame(Collections.singletonMap(name, value), Map.of());
    }

    @Test
    void theFirstFrameHasEveryPartAndLaterOnesWhatChanged() {
        Probe<Frame> probe = eager(StreamSignals.frames(view));

        graph.batch(() -> {
            regions.put("eu", 5);
            total.set(5);
        });
        note.set("busy");
        regions.remove("eu");

        probe.assertLive(
                first,
                new Frame(Map.of("total", 5), Map.of("regions", patch(Map.of("eu", 5)))),
                value("note", "busy"),
                new Frame(Map.of(), Map.of("regions", patch(Map.of(), "eu"))));
        assertThat(probe.values().get(0).values().keySet()).containsExactly("total", "note");
    }

    @Test
    void withoutDemandNothingIsComputedAndWhatChangedBackIsNotSent() {
        AtomicInteger runs = new AtomicInteger();
        Probe<Frame> probe = subscribe(StreamSignals.frames(view.with("copy", counted(total, runs))), 1);

        total.set(1);
        regions.put("eu", 1);
        total.set(0);
        regions.remove("eu");
        assertThat(runs).hasValue(1);
        probe.request(1);
        assertThat(probe.values()).hasSize(1);

        note.set("busy");
        assertThat(probe.last()).isEqualTo(value("note", "busy"));
    }

    @Test
    void aViewIsOneReaderOfAGroupAndSoLeavesItLazy() {
        AtomicInteger runs = new AtomicInteger();
        SignalMap<String, Integer> group =
                regions.groupBy((key, n) -> runs.incrementAndGet() > 0).group(true);
        Probe<Frame> probe = subscribe(StreamSignals.frames(SignalView.of(graph).with("group", group)), 1);

        regions.put("eu", 1);
        regions.put("eu", 2);
        assertThat(runs).hasValue(0);
        probe.request(1);

        assertThat(probe.last().patches()).containsExactly(entry("group", patch(Map.of("eu", 2))));
    }

    @Test
    void nullIsAValueLikeAnyOther() {
        note.set(null);
        Probe<Frame> probe = subscribe(StreamSignals.frames(SignalView.of(graph).with("note", note)), 3);

        note.set("a");
        note.set(null);
        note.set("skipped");
        note.set(null);
        probe.request(9);
        note.set("a");

        probe.assertLive(value("note", null), value("note", "a"), value("note", null), value("note", "a"));
    }

    @Test
    void eachPartKeepsItsOwnEqualityAndAChangeInPlaceCounts() {
        WritableSignal<List<Integer>> list = graph.signal(new ArrayList<>(), Equality.identity());
        Probe<Frame> probe = eager(StreamSignals.frames(view.with("list", list)));

        list.set(new ArrayList<>());
        list.mutate(items -> items.add(1));

        assertThat(probe.values()).hasSize(3);
        assertThat(probe.last()).isNotSameAs(probe.values().get(1));
        assertThat(probe.last()).isEqualTo(value("list", List.of(1)));
    }

    @Test
    void nothingIsSentWhileAKeyOrASignalIsPendingAndNothingIsLost() {
        WritableSignal<Integer> slow = graph.pendingSignal();
        WritableSignal<Integer> slower = graph.pendingSignal();
        SignalMap<String, Integer> rows = regions.mapValues((key, n) -> n + slower.get());
        Probe<Frame> probe = eager(StreamSignals.frames(
                SignalView.of(graph).with("total", total).with("slow", slow).with("rows", rows)));
        probe.assertLive();
        slow.set(1);

        regions.put("eu", 5);
        total.set(5);
        assertThat(probe.values()).hasSize(1);
        slower.set(10);

        assertThat(probe.values()).hasSize(2);
        assertThat(probe.last()).isEqualTo(new Frame(Map.of("total", 5), Map.of("rows", patch(Map.of("eu", 15)))));
    }

    @Test
    void theFirstPartThatIsNotReadyDecides() {
        WritableSignal<Integer> slow = graph.pendingSignal();
        regions.put("eu", 1);
        total.fail(boom);
        SignalMap<String, Integer> pendingRows = regions.mapValues((key, n) -> slow.get());
        SignalMap<String, Integer> failedRows = regions.mapValues((key, n) -> total.get());
        SignalView none = SignalView.of(graph);

        Probe<Frame> behindAMap =
                eager(StreamSignals.frames(none.with("a", pendingRows).with("b", total)));
        Probe<Frame> behindASignal =
                eager(StreamSignals.frames(none.with("a", slow).with("b", failedRows)));
        eager(StreamSignals.frames(none.with("a", failedRows).with("b", slow))).assertFailed(boom);
        behindAMap.assertLive();
        behindASignal.assertLive();

        slow.set(1);
        behindAMap.assertFailed(boom);
        behindASignal.assertFailed(boom);
    }

    @Test
    void allPartsAreObservedTogetherAndLeftTogether() {
        AtomicInteger connected = new AtomicInteger();
        Flux<Integer> silent = Flux.<Integer>never()
                .doOnSubscribe(subscription -> connected.incrementAndGet())
                .doOnCancel(connected::decrementAndGet);
        Supplier<Signal<Integer>> lookup =
                () -> StreamSignals.source(silent).whileObserved().into(graph);
        Signal<Integer> forRows = lookup.get();
        regions.put("eu", 1);
        SignalView lookups = SignalView.of(graph)
                .with("a", lookup.get())
                .with("b", regions.mapValues((key, n) -> forRows.get()))
                .with("c", lookup.get());

        for (Publisher<?> publisher :
                List.of(StreamSignals.frames(lookups), StreamSignals.toPublisher(lookups.snapshot()))) {
            Probe<?> probe = eager(publisher);
            assertThat(connected).hasValue(3);
            probe.cancel();
            assertThat(connected).hasValue(0);
        }
    }

    @Test
    void completesWhenAllPartsAreFrozenOrTheGraphCloses() {
        Probe<Frame> signals = subscribe(
                StreamSignals.frames(SignalView.of(graph).with("total", total).with("note", note)), 1);
        Probe<Frame> withAMap = eager(StreamSignals.frames(view));
        eager(StreamSignals.frames(SignalView.of(graph))).assertCompleted(new Frame(Map.of(), Map.of()));

        total.freeze();
        assertThat(signals.hasEnded()).isFalse();
        note.freeze();
        signals.assertCompleted(new Frame(first.values(), Map.of()));
        withAMap.assertLive(first);

        graph.close();
        withAMap.assertCompleted(first);
        eager(StreamSignals.frames(view)).assertCompleted();
    }

    @Test
    void pacingMergesAllPartsIntoOneFrame() {
        Probe<Frame> probe = eager(bridge.frames(view, Delivery.atMostEvery(Duration.ofMillis(100))));

        total.set(1);
        regions.put("eu", 2);
        total.set(2);
        probe.assertLive(first);
        library.advanceMillis(100);

        probe.assertLive(first, new Frame(Map.of("total", 2), Map.of("regions", patch(Map.of("eu", 2)))));
    }

    @Test
    void aBufferKeepsTheFrameOfEveryTurnUntilItOverflows() {
        Probe<Frame> probe = paused(FlowAdapters.toPublisher(FlowSignals.frames(view, Delivery.buffer(3))));

        IntStream.of(1, 0, 2).forEach(total::set);
        probe.request(9);

        probe.assertValues(first, value("total", 1), value("total", 0));
        assertThat(probe.error()).isInstanceOf(BufferOverflowException.class);
    }

    @Test
    void subscribersThatAreSentTheSameShareOneFrame() {
        List<Probe<Frame>> upToDate = new ArrayList<>();
        List<Probe<Frame>> lagging = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            upToDate.add(eager(StreamSignals.frames(view)));
            lagging.add(subscribe(StreamSignals.frames(view), 1));
        }
        regions.put("eu", 1);
        regions.put("us", 2);
        lagging.forEach(probe -> probe.request(1));

        assertThat(upToDate.get(0).last().patches()).containsExactly(entry("regions", patch(Map.of("us", 2))));
        assertThat(lagging.get(0).last().patches()).containsExactly(entry("regions", patch(Map.of("eu", 1, "us", 2))));
        for (List<Probe<Frame>> group : List.of(upToDate, lagging)) {
            assertThat(group)
                    .allSatisfy(probe ->
                            assertThat(probe.last()).isSameAs(group.get(0).last()));
        }
    }

    @Test
    void aViewKeepsNeitherItsFramesNorItsSubscribersAndItsPartsDoNotKeepIt() {
        Probe<Frame> probe = eager(StreamSignals.frames(view));
        WeakReference<Object> frame = new WeakReference<>(probe.last());
        probe.cancel();
        probe = null;
        Garbage.awaitCollected(frame);

        Signal<Integer> part = total.map(n -> n + 1);
        String name = "part" + total.get();
        eager(StreamSignals.frames(view.with(name, part))).cancel();
        WeakReference<Object> keptByTheView = new WeakReference<>(name);
        name = null;
        Garbage.awaitCollected(keptByTheView);
    }

    @Test
    void aViewOutlivesTheBindRunThatFirstUsedIt() {
        AtomicReference<Publisher<Frame>> frames = new AtomicReference<>();
        Signal<Map<String, Object>> bound = total.bind(n -> {
            frames.compareAndSet(null, StreamSignals.frames(view));
            return view.snapshot();
        });
        bound.get();
        total.set(1);

        assertThat(bound.get()).containsEntry("total", 1);
        assertThat(eager(frames.get()).last().values()).containsEntry("total", 1);
    }

    @Test
    void theSnapshotHasEveryPartInOrder() {
        regions.put("eu", 5);
        note.set(null);

        assertThat(view.snapshot()).isSameAs(view.snapshot());
        assertThat(view.snapshot().get())
                .isUnmodifiable()
                .containsExactly(entry("total", 0), entry("regions", Map.of("eu", 5)), entry("note", null));

        note.fail(boom);
        assertThat(failureOf(view.snapshot())).isSameAs(boom);
    }

    @Test
    void withLeavesTheViewAsItWas() {
        SignalView larger = view.with("more", total);

        assertThat(view).hasToString("SignalView[total, regions, note]");
        assertThat(larger).hasToString("SignalView[total, regions, note, more]");
    }

    @Test
    void badArgumentsAreRefusedWithTheirCause() {
        SignalGraph other = graphs.create();
        Map<String, Runnable> calls = Map.of(
                "already has a part named 'total'", () -> view.with("total", regions),
                "already has a part named 'regions'", () -> view.with("regions", total),
                "belongs to another graph", () -> view.with("stranger", other.signal(1)),
                "'strangers' belongs to another graph", () -> view.with("strangers", other.signalMap()),
                "dropOldest", () -> StreamSignals.frames(view, Delivery.dropOldest(1)));
        calls.forEach((cause, call) ->
                assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(cause));

        List<Runnable> withNull = List.of(
                () -> SignalView.of(null),
                () -> view.with(null, total),
                () -> view.with("a", (Signal<?>) null),
                () -> view.with("a", (SignalMap<?, ?>) null),
                () -> StreamSignals.frames(null),
                () -> StreamSignals.frames(view, null));
        for (Runnable call : withNull) {
            assertThatNullPointerException().isThrownBy(call::run).withMessageEndingWith("must not be null");
        }
    }
}

package dev.weir.leaks;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.switchMap;
import static dev.weir.streams.StreamSignals.toPublisher;
import static dev.weir.streams.StreamSignals.toSignal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A graph starts threads only when it needs them, and a closed or dropped graph leaves none. */
class GraphThreadsTest extends StreamTestBase {
    private final Set<Thread> before = weirThreads();

    private static Set<Thread> weirThreads() {
        Set<Thread> threads = new HashSet<>(Thread.getAllStackTraces().keySet());
        threads.removeIf(thread -> !thread.getName().startsWith("weir-"));
        return threads;
    }

    private Set<Thread> started() {
        Set<Thread> threads = weirThreads();
        threads.removeAll(before);
        return threads;
    }

    /** Makes a graph use its own timer and its own executor, and returns the threads that ran its work. */
    private Set<Thread> useThreads(SignalGraph busy) {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        CountDownLatch done = new CountDownLatch(2);
        Runnable note = () -> {
            used.add(Thread.currentThread());
            done.countDown();
        };
        Flux<Object> lazy = Flux.never().doOnCancel(note);
        busy.effect(source(lazy).whileObserved(Duration.ofMillis(1)).into(busy)::get)
                .close();
        eventually(() -> assertThat(done.getCount()).isOne());
        whileBusy(busy, () -> {
            IntStream.range(0, 5_000).forEach(i -> busy.post(() -> {}));
            busy.post(note);
        });
        Background.await(done);
        used.addAll(started());
        used.removeIf(thread -> !thread.getName().startsWith("weir-"));
        assertThat(used).isNotEmpty().allMatch(Thread::isDaemon);
        return used;
    }

    @Test
    void singleThreadedUseStartsNoThread() {
        WritableSignal<Integer> signal = graph.signal(0);
        eager(toPublisher(switchMap(signal, Mono::just), buffer(4)));

        feed(graph, Flux.range(0, 2_000), signal::set);

        assertThat(started()).isEmpty();
    }

    @Test
    void aClosedGraphLeavesNoThreadThoughItsTimersWereSet() {
        Set<Thread> used = useThreads(graph);
        eager(toPublisher(graph.signal(0), atMostEvery(Duration.ofDays(1))));
        graph.effect(source(Flux.never()).whileObserved(Duration.ofDays(1)).into(graph)::get)
                .close();

        graph.close();

        eventually(() -> assertThat(used).noneMatch(Thread::isAlive));
        eventually(() -> assertThat(started()).isEmpty());
    }

    @Test
    @Tag("slow")
    void aDroppedGraphLeavesNoThreadAndIsCollected() {
        SignalGraph dropped = SignalGraph.create();
        WeakReference<Object> reference = new WeakReference<>(dropped);
        Set<Thread> used = useThreads(dropped);
        eager(toPublisher(dropped.signal(0)));
        eager(toPublisher(dropped.signal(0), atMostEvery(Duration.ofDays(1)))).cancel();

        dropped = null;

        eventually(() -> assertThat(used).noneMatch(Thread::isAlive));
        eventually(() -> assertThat(started()).isEmpty());
        Garbage.awaitCollected(reference);
    }

    @Test
    void aThreadThatUsedAGraphDoesNotKeepIt() {
        WeakReference<Object> reference = new WeakReference<>(usedAndDropped());

        Garbage.awaitCollected(reference);
    }

    /** Returns a value that only its graph holds. */
    private Object usedAndDropped() {
        SignalGraph dropped = SignalGraph.create();
        Emitter<Object> upstream = emitter();
        Object value = new Object();
        eager(toPublisher(toSignal(dropped, upstream)));
        graph.batch(() -> upstream.emit(value));
        return value;
    }
}

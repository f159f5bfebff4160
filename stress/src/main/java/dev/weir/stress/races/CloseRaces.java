package dev.weir.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignal;
import dev.weir.streams.StreamSignals;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Anything against {@code close()}: every subscriber ends, every upstream is cancelled, and nothing hangs. */
public final class CloseRaces {
    private CloseRaces() {}

    /** A write that is accepted is delivered before the end. */
    @JCStressTest
    @Outcome(id = "accepted; got 0 1 complete", expect = ACCEPTABLE, desc = "The write came first.")
    @Outcome(id = "refused; got 0 complete", expect = ACCEPTABLE, desc = "The graph closed first.")
    @State
    public static class AgainstWrite {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = Recorder.unbounded(source);
        private String answer;

        @Actor
        public void write() {
            answer = Arena.attempt(() -> source.set(1));
        }

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(answer, recorder);
        }
    }

    /** A new subscriber is completed, once. */
    @JCStressTest
    @Outcome(id = "got 0 complete", expect = ACCEPTABLE, desc = "It subscribed first.")
    @Outcome(id = "got complete", expect = ACCEPTABLE, desc = "The graph closed first.")
    @State
    public static class AgainstSubscribe {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = new Recorder(Long.MAX_VALUE);

        @Actor
        public void subscribe() {
            recorder.subscribeTo(source);
        }

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** Subscribers that ask or leave during the close end once at most. */
    @JCStressTest
    @Outcome(id = "got( 0)? complete; got 0( complete)?", expect = ACCEPTABLE, desc = "Each ended cleanly.")
    @State
    public static class AgainstRequestAndCancel {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder asking = new Recorder(0).subscribeTo(source);
        private final Recorder leaving = Recorder.unbounded(source);

        @Actor
        public void call() {
            asking.request(1);
            leaving.cancel();
        }

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(asking, leaving);
        }
    }

    /** An item that comes too late is dropped without an error. */
    @JCStressTest
    @Outcome(id = "got( 1)? complete; 0 connected", expect = ACCEPTABLE, desc = "The stream ended cleanly.")
    @State
    public static class AgainstItem {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Signal<Integer> source = StreamSignals.toSignal(arena.graph, upstream);
        private final Recorder recorder = Recorder.unbounded(source);

        @Actor
        public void emit() {
            upstream.emit(1);
        }

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder, upstream);
        }
    }

    /** A post that is accepted either runs or is reported. */
    @JCStressTest
    @Outcome(id = "accepted; got 0 1 complete", expect = ACCEPTABLE, desc = "The post came first.")
    @Outcome(
            id = "accepted; got 0 complete; java.lang.IllegalStateException.*",
            expect = ACCEPTABLE,
            desc = "The post was reported as too late.")
    @Outcome(id = "refused; got 0 complete", expect = ACCEPTABLE, desc = "The graph closed first.")
    @State
    public static class AgainstPost {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = Recorder.unbounded(source);
        private String answer;

        @Actor
        public void post() {
            answer = Arena.attempt(() -> arena.graph.post(() -> source.set(1)));
        }

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(answer, recorder);
        }
    }

    /** An effect that has run is cleaned up. */
    @JCStressTest
    @Outcome(id = "accepted; got run cleanup", expect = ACCEPTABLE, desc = "The effect came first.")
    @Outcome(id = "refused; got", expect = ACCEPTABLE, desc = "The graph closed first.")
    @State
    public static class AgainstEffect {
        private final Arena arena = new Arena();
        private final Recorder events = new Recorder(0);
        private String answer;

        @Actor
        public void create() {
            answer = Arena.attempt(() -> arena.graph.effect(() -> {
                events.record("run");
                arena.graph.onCleanup(() -> events.record("cleanup"));
            }));
        }

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(answer, events);
        }
    }

    /** A stream signal and a feed that are made during the close leave no connection open. */
    @JCStressTest
    @Outcome(id = "0 connected; got( done)?", expect = ACCEPTABLE, desc = "Whatever connected was cancelled.")
    @State
    public static class AgainstConnect {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Recorder events = new Recorder(0);

        @Actor
        public void connect() {
            Arena.attempt(() -> StreamSignals.toSignal(arena.graph, upstream));
            Arena.attempt(() -> {
                var unused = StreamSignals.feed(arena.graph, upstream, events::record)
                        .done()
                        .thenRun(() -> events.record("done"));
            });
        }

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(upstream, events);
        }
    }

    /** Two closes end a subscriber once. */
    @JCStressTest
    @Outcome(id = "got 0 complete", expect = ACCEPTABLE, desc = "It ended once.")
    @State
    public static class AgainstClose {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = Recorder.unbounded(source);

        @Actor
        public void close() {
            arena.graph.close();
        }

        @Actor
        public void closeToo() {
            arena.graph.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** A stream signal is closed just as its upstream answers. */
    @JCStressTest
    @Outcome(id = "0 connected", expect = ACCEPTABLE, desc = "The late subscription was cancelled.")
    @State
    public static class OfSignalAgainstOnSubscribe {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream(false);
        private final StreamSignal<Integer> source = StreamSignals.toSignal(arena.graph, upstream);

        @Actor
        public void connect() {
            upstream.connect();
        }

        @Actor
        public void close() {
            source.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(upstream);
        }
    }
}

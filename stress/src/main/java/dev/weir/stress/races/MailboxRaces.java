package dev.weir.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Leaving work for the holder of the turn, just as it lets go. */
public final class MailboxRaces {
    private MailboxRaces() {}

    /** Posted writes all run, in order. */
    @JCStressTest
    @Outcome(id = "got 1 2", expect = ACCEPTABLE, desc = "Nothing was stranded or overtaken.")
    @State
    public static class Post {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> other = arena.graph.signal(0);
        private final Recorder applied = new Recorder(0);

        @Actor
        public void post() {
            arena.graph.post(() -> applied.record(1));
            arena.graph.post(() -> applied.record(2));
        }

        @Actor
        public void hold() {
            other.set(1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(applied);
        }
    }

    /** An item is left for a thread that only reads. */
    @JCStressTest
    @Outcome(id = "got 1", expect = ACCEPTABLE, desc = "The item arrived.")
    @State
    public static class Item {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> other = arena.graph.signal(0);
        private final Upstream upstream = new Upstream();
        private final Signal<Integer> source = StreamSignals.toSignal(arena.graph, upstream);
        private final Recorder recorder = Recorder.unbounded(source);

        @Actor
        public void emit() {
            upstream.emit(1);
        }

        @Actor
        public void hold() {
            arena.graph.read(other::get);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** Each of two streams may leave its item to the other. */
    @JCStressTest
    @Outcome(id = "got 3", expect = ACCEPTABLE, desc = "Both items arrived.")
    @State
    public static class TwoStreams {
        private final Arena arena = new Arena();
        private final Upstream left = new Upstream();
        private final Upstream right = new Upstream();
        private final Recorder recorder = Recorder.unbounded(StreamSignals.toSignal(arena.graph, left)
                .combine(StreamSignals.toSignal(arena.graph, right), Integer::sum));

        @Actor
        public void emitLeft() {
            left.emit(1);
        }

        @Actor
        public void emitRight() {
            right.emit(2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }
}

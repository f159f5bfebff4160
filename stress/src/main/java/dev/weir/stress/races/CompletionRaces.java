package dev.weir.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The last item against completion, on the way in and on the way out. */
public final class CompletionRaces {
    private CompletionRaces() {}

    /** An upstream ends while another thread takes and leaves the turn. */
    @JCStressTest
    @Outcome(id = "got( 1)? 2 complete", expect = ACCEPTABLE, desc = "The last item came before the end.")
    @State
    public static class IntoBusyGraph {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> other = arena.graph.signal(0);
        private final Upstream upstream = new Upstream();
        private final Recorder recorder = Recorder.unbounded(
                StreamSignals.source(upstream).freezeOnComplete().into(arena.graph));

        @Actor
        public void finish() {
            upstream.emit(1);
            upstream.emit(2);
            upstream.complete();
        }

        @Actor
        public void hold() {
            other.set(1);
            other.set(2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** A feed applies every item, in order, before it is done. */
    @JCStressTest
    @Outcome(id = "got 1 2 3 done", expect = ACCEPTABLE, desc = "Nothing was lost or overtaken.")
    @State
    public static class OfFeed {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> other = arena.graph.signal(0);
        private final Upstream upstream = new Upstream();
        private final Recorder applied = new Recorder(0);

        public OfFeed() {
            var unused = StreamSignals.feed(arena.graph, upstream, applied::record)
                    .done()
                    .thenRun(() -> applied.record("done"));
        }

        @Actor
        public void finish() {
            upstream.emit(1);
            upstream.emit(2);
            upstream.emit(3);
            upstream.complete();
        }

        @Actor
        public void hold() {
            other.set(1);
            other.set(2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(applied);
        }
    }

    /** A signal is written and frozen while its subscriber asks for more. */
    @JCStressTest
    @Outcome(id = "got 0 1 complete", expect = ACCEPTABLE, desc = "The last value came before the end.")
    @State
    public static class AgainstRequest {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = new Recorder(1).subscribeTo(source);

        @Actor
        public void finish() {
            source.set(1);
            source.freeze();
        }

        @Actor
        public void request() {
            recorder.request(1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }
}

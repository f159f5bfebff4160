package dev.weir.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weir.Signal;
import dev.weir.streams.StreamSignals;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The first observer of a lazy stream signal against the last. */
public final class ObserverRaces {
    private ObserverRaces() {}

    /** One subscriber comes as the only other one leaves. */
    @JCStressTest
    @Outcome(id = "got 0 1; 1 connected", expect = ACCEPTABLE, desc = "One live connection serves the newcomer.")
    @State
    public static class FirstAgainstLast {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Signal<Integer> lazy =
                StreamSignals.source(upstream).initial(0).whileObserved().into(arena.graph);
        private final Recorder leaving = Recorder.unbounded(lazy);
        private final Recorder coming = new Recorder(Long.MAX_VALUE);

        @Actor
        public void leave() {
            leaving.cancel();
        }

        @Actor
        public void come() {
            coming.subscribeTo(lazy);
        }

        @Arbiter
        public void judge(L_Result result) {
            arena.settle();
            upstream.emit(1);
            result.r1 = arena.settle(coming, upstream);
        }
    }

    /** Two observers come and go at once. */
    @JCStressTest
    @Outcome(id = "0 connected", expect = ACCEPTABLE, desc = "No connection is left open.")
    @State
    public static class BothComeAndGo {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Signal<Integer> lazy =
                StreamSignals.source(upstream).initial(0).whileObserved().into(arena.graph);

        @Actor
        public void subscriber() {
            Recorder.unbounded(lazy).cancel();
        }

        @Actor
        public void effect() {
            arena.graph.effect(lazy::get).close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(upstream);
        }
    }
}

package dev.weir.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weir.streams.Lookups;
import dev.weir.streams.StreamSignals;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The first observer of a loader's key against the last, and against its answer. */
public final class LoaderRaces {
    private LoaderRaces() {}

    private static Lookups<String, Integer> loaderOf(Upstream upstream, Arena arena) {
        return StreamSignals.<String, Integer>loader(key -> upstream).into(arena.graph);
    }

    /** Two first observers come at once. */
    @JCStressTest
    @Outcome(id = "got 1; got 1; 1 connected", expect = ACCEPTABLE, desc = "They share one fetch.")
    @State
    public static class FirstAgainstFirst {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Lookups<String, Integer> loader = loaderOf(upstream, arena);
        private final Recorder one = new Recorder(Long.MAX_VALUE);
        private final Recorder other = new Recorder(Long.MAX_VALUE);

        @Actor
        public void come() {
            one.subscribeTo(loader.at("key"));
        }

        @Actor
        public void comeToo() {
            other.subscribeTo(loader.at("key"));
        }

        @Arbiter
        public void judge(L_Result result) {
            arena.settle();
            upstream.emit(1);
            result.r1 = arena.settle(one, other, upstream);
        }
    }

    /** One observer comes as the only other one leaves. */
    @JCStressTest
    @Outcome(id = "got 1; 1 connected", expect = ACCEPTABLE, desc = "One live fetch serves the newcomer.")
    @State
    public static class FirstAgainstLast {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Lookups<String, Integer> loader = loaderOf(upstream, arena);
        private final Recorder leaving = Recorder.unbounded(loader.at("key"));
        private final Recorder coming = new Recorder(Long.MAX_VALUE);

        @Actor
        public void leave() {
            leaving.cancel();
        }

        @Actor
        public void come() {
            coming.subscribeTo(loader.at("key"));
        }

        @Arbiter
        public void judge(L_Result result) {
            arena.settle();
            upstream.emit(1);
            result.r1 = arena.settle(coming, upstream);
        }
    }

    /** The last observer leaves while the answer arrives, so the cancellation may have to wait for that. */
    @JCStressTest
    @Outcome(id = "0 connected; -1", expect = ACCEPTABLE, desc = "The fetch is cancelled, and the key forgotten.")
    @State
    public static class LastAgainstAnswer {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Lookups<String, Integer> loader = loaderOf(upstream, arena);
        private final Recorder leaving = Recorder.unbounded(loader.at("key"));

        @Actor
        public void leave() {
            leaving.cancel();
        }

        @Actor
        public void answer() {
            upstream.emit(1);
        }

        @Arbiter
        public void judge(L_Result result) {
            arena.settle();
            result.r1 = arena.settle(upstream, loader.at("key").orElse(-1).get());
        }
    }

    /** The first observer comes as the loader closes. */
    @JCStressTest
    @Outcome(
            id = "got IllegalStateException; 0 connected",
            expect = ACCEPTABLE,
            desc = "It is told, and no fetch stays.")
    @State
    public static class FirstAgainstClose {
        private final Arena arena = new Arena();
        private final Upstream upstream = new Upstream();
        private final Lookups<String, Integer> loader = loaderOf(upstream, arena);
        private final Recorder coming = new Recorder(Long.MAX_VALUE);

        @Actor
        public void come() {
            coming.subscribeTo(loader.at("key"));
        }

        @Actor
        public void close() {
            loader.close();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(coming, upstream);
        }
    }
}

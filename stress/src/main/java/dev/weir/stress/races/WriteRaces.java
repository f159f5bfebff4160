package dev.weir.stress.races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamSignals;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A write against each call that a subscriber makes, and against another write. */
public final class WriteRaces {
    private WriteRaces() {}

    /** A paused subscriber that asks again ends on the new value. */
    @JCStressTest
    @Outcome(id = "got 0 1 2", expect = ACCEPTABLE, desc = "Both writes were delivered.")
    @Outcome(id = "got 0 2", expect = ACCEPTABLE, desc = "The writes were merged.")
    @State
    public static class AgainstRequest {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = new Recorder(1).subscribeTo(source.map(value -> value));

        @Actor
        public void write() {
            source.set(1);
            source.set(2);
        }

        @Actor
        public void request() {
            recorder.request(2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** A new subscriber ends on the new value. */
    @JCStressTest
    @Outcome(id = "got 0 1", expect = ACCEPTABLE, desc = "It subscribed first.")
    @Outcome(id = "got 1", expect = ACCEPTABLE, desc = "The write came first.")
    @State
    public static class AgainstSubscribe {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = new Recorder(Long.MAX_VALUE);

        @Actor
        public void write() {
            source.set(1);
        }

        @Actor
        public void subscribe() {
            recorder.subscribeTo(source.map(value -> value));
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** The subscriber that leaves is let go of, and the one that stays is served. */
    @JCStressTest
    @Outcome(
            id = "got 0( 1)?; got 0 1; 0 connected",
            expect = ACCEPTABLE,
            desc = "One value at most came beside the cancel.")
    @State
    public static class AgainstCancel {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Upstream upstream = new Upstream();
        private final Signal<Integer> lazy =
                StreamSignals.source(upstream).initial(0).whileObserved().into(arena.graph);
        private final Recorder leaving = Recorder.unbounded(source.combine(lazy, Integer::sum));
        private final Recorder staying = Recorder.unbounded(source);

        @Actor
        public void write() {
            source.set(1);
        }

        @Actor
        public void cancel() {
            leaving.cancel();
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(leaving, staying, upstream);
        }
    }

    /** Two writers never deliver at once, and the last value arrives. */
    @JCStressTest
    @Outcome(id = "got 0 1 2", expect = ACCEPTABLE, desc = "Each turn was delivered.")
    @Outcome(id = "got 0 2", expect = ACCEPTABLE, desc = "The turns were merged.")
    @State
    public static class AgainstWrite {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = Recorder.unbounded(source);

        @Actor
        public void first() {
            source.update(value -> value + 1);
        }

        @Actor
        public void second() {
            source.update(value -> value + 1);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** A buffer keeps every turn, in order, whichever thread drains it. */
    @JCStressTest
    @Outcome(id = "got 0 1 2", expect = ACCEPTABLE, desc = "Nothing was lost.")
    @State
    public static class AgainstBufferedRequest {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final Recorder recorder = new Recorder(0).subscribeTo(source, Delivery.buffer(4));

        @Actor
        public void write() {
            source.set(1);
            source.set(2);
        }

        @Actor
        public void request() {
            recorder.request(1);
            recorder.request(2);
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(recorder);
        }
    }

    /** A reader sees neither half of a batch nor anything of an undone transaction. */
    @JCStressTest
    @Outcome(id = "got 0 0", expect = ACCEPTABLE, desc = "The sum never moved.")
    @State
    public static class AgainstRead {
        private final Arena arena = new Arena();
        private final WritableSignal<Integer> source = arena.graph.signal(0);
        private final WritableSignal<Integer> other = arena.graph.signal(0);
        private final Signal<Integer> sum = source.combine(other, Integer::sum);
        private final Recorder reader = new Recorder(0);

        public AgainstRead() {
            sum.get();
        }

        @Actor
        public void write() {
            arena.graph.batch(() -> {
                source.set(1);
                sum.get();
                other.set(-1);
            });
            Arena.attempt(() -> arena.graph.transaction(() -> {
                source.set(5);
                throw new IllegalStateException("sum is " + sum.get());
            }));
        }

        @Actor
        public void read() {
            reader.record(sum.get());
            reader.record(sum.get());
        }

        @Arbiter
        public void judge(L_Result result) {
            result.r1 = arena.settle(reader);
        }
    }
}

package dev.weir.interleavings;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/**
 * Calls that never wait leave their work to whoever holds the turn. However they interleave, none of it is left
 * undone once all have returned.
 */
@Tag("lincheck")
public class WakeUpsLincheckTest {
    @Test
    void noWorkIsStrandedAndNoValueIsLost() {
        new Exploration(Counter.class)
                .race("update", "post")
                .race("update", "request request")
                .race("post request", "request post")
                .check();
    }

    /** Its operations return nothing: the check is {@link #validate}, which makes no call on the graph. */
    public static class Counter implements Subscriber<Integer> {
        private final Queue<Runnable> handedOff = new ConcurrentLinkedQueue<>();
        private final SignalGraph graph = Exploration.graphOn(handedOff::add);
        private final WritableSignal<Integer> count = graph.signal(0);
        private final AtomicInteger increments = new AtomicInteger();
        private final AtomicInteger demand = new AtomicInteger();
        private final AtomicBoolean delivering = new AtomicBoolean();
        private Subscription subscription;
        private int seenByEffect;
        private int last = -1;
        private String fault;

        public Counter() {
            graph.effect(() -> seenByEffect = count.get());
            StreamSignals.toPublisher(count).subscribe(this);
        }

        @Operation
        public void update() {
            increments.incrementAndGet();
            count.update(value -> value + 1);
        }

        @Operation
        public void post() {
            increments.incrementAndGet();
            graph.post(() -> count.update(value -> value + 1));
        }

        @Operation
        public void request() {
            demand.incrementAndGet();
            subscription.request(1);
        }

        @Validate
        public void validate() {
            for (Runnable task = handedOff.poll(); task != null; task = handedOff.poll()) {
                task.run();
            }
            int expected = increments.get();
            if (fault != null || seenByEffect != expected || (demand.get() > 0 && last != expected)) {
                throw new IllegalStateException("After " + expected + " increments the effect has " + seenByEffect
                        + " and the subscriber " + last + ", with demand " + demand + "; fault: " + fault);
            }
        }

        @Override
        public void onSubscribe(Subscription given) {
            subscription = given;
        }

        @Override
        public void onNext(Integer value) {
            if (delivering.getAndSet(true) || demand.decrementAndGet() < 0 || value <= last) {
                fault = value + " came after " + last + ", out of order, unasked or during another delivery";
            }
            last = value;
            delivering.set(false);
        }

        @Override
        public void onError(Throwable error) {
            fault = error.toString();
        }

        @Override
        public void onComplete() {
            fault = "completed";
        }
    }
}

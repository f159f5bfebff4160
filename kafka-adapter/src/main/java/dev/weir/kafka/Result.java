package dev.weir.kafka;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.streams.MapPatch;
import dev.weir.streams.StreamSignals;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.streams.errors.StreamsException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A step's result, which is computed only when it is asked for. */
final class Result<K, V> {
    private final SignalMap<K, V> map;
    private final String label;
    /** The size needs every key, so it is pending or failed when any part of the map is. */
    private final Signal<Outcome<Integer>> state;

    private @Nullable Patches<K, V> patches;

    Result(SignalMap<K, V> map, String label) {
        this.map = map;
        this.label = label;
        this.state = map.size().outcome();
        // A failure ends the subscription to patches. This keeps the result observed, so that heldFor and the like go
        // on.
        map.graph().watch(state::get, stale -> {}).run();
    }

    /** Until then a new key of {@code bindEach} has no signal, so its {@code heldFor} and the like have not begun. */
    void compute() {
        state.peek();
    }

    /** Tells the outbox what has changed. Returns false while the result is pending, and throws while it is failed. */
    boolean pullInto(Outbox<K, V> outbox) {
        Outcome<Integer> outcome = state.peek();
        if (outcome instanceof Outcome.Failed<Integer> failed) {
            throw new StreamsException(
                    "The result of " + label + " has failed: " + failed.error()
                            + ". To leave failed keys out, end the derivation with ready().",
                    failed.error());
        }
        if (outcome instanceof Outcome.Pending) {
            return false;
        }
        if (patches == null || patches.failed) {
            patches = new Patches<>();
            StreamSignals.patches(map).subscribe(patches);
        }
        patches.pullInto(outbox);
        return true;
    }

    /** One subscription. It is safe for other threads, which run turns too if the user has bridged a stream in. */
    private static final class Patches<K, V> implements Subscriber<MapPatch<K, V>> {
        private final Queue<MapPatch<K, V>> arrived = new ConcurrentLinkedQueue<>();
        private volatile @Nullable Subscription subscription;
        private volatile boolean failed;
        private boolean asked;
        private boolean hadWhole;

        /** A request that found no change is answered by the next turn that makes one, so there may be two patches. */
        void pullInto(Outbox<K, V> outbox) {
            drainInto(outbox);
            Subscription upstream = subscription;
            if (!asked && upstream != null) {
                asked = true;
                upstream.request(1);
                drainInto(outbox);
            }
        }

        private void drainInto(Outbox<K, V> outbox) {
            MapPatch<K, V> patch = arrived.peek();
            if (patch == null) {
                return;
            }
            if (!hadWhole) {
                outbox.wantNone();
            }
            patch.updated().forEach(outbox::want);
            patch.removed().forEach(key -> outbox.want(key, null));
            arrived.remove();
            hadWhole = true;
            asked = false;
        }

        @Override
        public void onSubscribe(Subscription upstream) {
            subscription = upstream;
        }

        @Override
        public void onNext(MapPatch<K, V> patch) {
            arrived.add(patch);
        }

        @Override
        public void onError(Throwable error) {
            failed = true;
        }

        @Override
        public void onComplete() {}
    }
}

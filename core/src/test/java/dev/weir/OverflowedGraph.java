package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.streams.StreamSignals;
import dev.weir.testing.Background;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A small graph with one of everything, the calls that an overflow may cut short, and what must hold afterwards. */
final class OverflowedGraph {
    enum Call {
        SET,
        UPDATE,
        GET,
        BATCH,
        TRANSACTION,
        EFFECT,
        POST,
        PUT,
        ON_NEXT,
        SUBSCRIBE
    }

    final SignalGraph graph = SignalGraph.builder().errorHandler(this::note).build();

    private final WritableSignal<Integer> number = graph.signal(0);
    private final WritableSignal<Integer> debit = graph.signal(0);
    private final WritableSignal<Integer> credit = graph.signal(0);
    private final WritableSignalMap<Integer, Integer> map = graph.signalMap();
    private final Upstream upstream = new Upstream();
    private final Signal<Integer> streamed = StreamSignals.toSignal(graph, upstream, 0);
    private final Signal<Integer> total = Route.sum(
            graph,
            List.of(
                    Route.CUTOFF.from(Route.MAP.from(number)),
                    Route.BIND.from(streamed),
                    debit.combine(credit, Integer::sum),
                    map.mapValues((key, x) -> x).fold(0, Integer::sum, (sum, x) -> sum - x)));
    /** Nothing observes it, so a read has to pull. */
    private final Signal<Integer> lazy = Route.COMPUTED.from(Route.FOLD.from(Route.MAP.from(total)));

    private final Latest subscriber = new Latest();
    private volatile int seenByEffect;
    private volatile Throwable reported;
    private int next = 1;

    OverflowedGraph() {
        map.put(0, 0);
        graph.effect(() -> seenByEffect = total.get());
        StreamSignals.toPublisher(total).subscribe(subscriber);
        lazy.get();
        number.set(next++);
    }

    private void note(Throwable error) {
        reported = error;
    }

    boolean hasReported() {
        return reported != null;
    }

    void make(Call call) {
        int value = next++;
        switch (call) {
            case SET -> number.set(value);
            case UPDATE -> number.update(x -> x + 1);
            case GET -> lazy.get();
            case BATCH ->
                graph.batch(() -> {
                    number.set(value);
                    lazy.get();
                    map.put(0, value);
                });
            case TRANSACTION -> graph.transaction(() -> transfer(value));
            case EFFECT -> graph.effect(lazy::get).close();
            case POST -> graph.post(() -> transfer(value));
            case PUT -> map.put(value % 3, value);
            case ON_NEXT -> upstream.subscriber.onNext(value);
            case SUBSCRIBE -> {
                Latest another = new Latest();
                StreamSignals.toPublisher(lazy).subscribe(another);
                if (another.subscription != null) {
                    another.subscription.cancel();
                }
            }
        }
    }

    private void transfer(int amount) {
        debit.set(-amount);
        lazy.get();
        credit.set(amount);
    }

    /** Whatever was cut short, a read gives the right value, or an error that names the overflow. */
    void assertRightOrClearlyFailed() {
        unlessItNamesTheOverflow(() -> graph.batch(() -> {
            assertThat(debit.get() + credit.get()).as("half a transaction").isZero();
            unlessItNamesTheOverflow(() -> assertThat(total.get()).as("total").isEqualTo(expected()));
            unlessItNamesTheOverflow(() -> assertThat(lazy.get()).as("lazy").isEqualTo(expected()));
        }));
    }

    /** Once every input has changed, no failure is left, and everyone has the new total. */
    void assertRecovers() {
        int value = 1_000_000 + next++;
        upstream.subscriber.onNext(value);
        graph.post(() -> {
            debit.set(-value);
            credit.set(value);
            number.set(value);
            List.of(0, 1, 2).forEach(key -> map.put(key, value));
        });
        graph.stabilize();

        awaitUnless(() -> number.get() == value && streamed.get() == value);
        assertThat(total.get()).as("total").isEqualTo(5 * value);
        assertThat(lazy.get()).as("lazy").isEqualTo(5 * value);
        assertThat(seenByEffect).as("what the effect saw").isEqualTo(5 * value);
        // A subscriber that was struck itself is cancelled and reported.
        awaitUnless(() -> subscriber.last == 5 * value || namesTheOverflow(subscriber.error) || hasReported());
        assertThat(reported == null || namesTheOverflow(reported))
                .as("the handler got %s", reported)
                .isTrue();
    }

    private int expected() {
        return number.get()
                + streamed.get()
                + map.snapshot().get().values().stream().mapToInt(x -> x).sum();
    }

    private static void awaitUnless(BooleanSupplier done) {
        if (!done.getAsBoolean()) {
            Background.awaitUntil(done);
        }
    }

    private static void unlessItNamesTheOverflow(Runnable check) {
        try {
            check.run();
        } catch (RuntimeException | StackOverflowError error) {
            if (!namesTheOverflow(error)) {
                throw error;
            }
        }
    }

    static boolean namesTheOverflow(Throwable error) {
        return error != null && (error instanceof StackOverflowError || namesTheOverflow(error.getCause()));
    }

    /** It has no state that an overflow could damage. */
    private static final class Upstream implements Publisher<Integer>, Subscription {
        Subscriber<? super Integer> subscriber;

        @Override
        public void subscribe(Subscriber<? super Integer> given) {
            subscriber = given;
            given.onSubscribe(this);
        }

        @Override
        public void request(long n) {}

        @Override
        public void cancel() {}
    }

    private static final class Latest implements Subscriber<Integer> {
        volatile Subscription subscription;
        volatile int last;
        volatile Throwable error;

        @Override
        public void onSubscribe(Subscription given) {
            subscription = given;
            given.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(Integer value) {
            last = value;
        }

        @Override
        public void onError(Throwable given) {
            error = given;
        }

        @Override
        public void onComplete() {}
    }
}

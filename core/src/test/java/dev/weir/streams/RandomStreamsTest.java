package dev.weir.streams;

import static dev.weir.streams.Delivery.atMostEvery;
import static dev.weir.streams.Delivery.buffer;
import static dev.weir.streams.Delivery.dropOldest;
import static dev.weir.streams.Delivery.latest;
import static dev.weir.streams.StreamSignals.feed;
import static dev.weir.streams.StreamSignals.source;
import static dev.weir.streams.StreamSignals.switchMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Equality;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.ManualExecutor;
import dev.weir.testing.Transactions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/**
 * Seeded runs of subscribers, lazy upstreams, lookups, executors and timers, whose calls are also made from inside turns
 * and from inside {@code onNext}. Whatever the order, nobody is left behind and nothing is left running.
 */
class RandomStreamsTest extends StreamTestBase {
    private static final int SEEDS = Integer.getInteger("weir.streams.seeds", 150);
    private static final int STEPS = 80;
    private static final Duration PERIOD = Duration.ofMillis(10);

    @Test
    void everySubscriberEndsOnTheLastValueAndEveryUpstreamIsReleased() {
        for (int seed = 0; seed < SEEDS; seed++) {
            try {
                new Run(seed).play();
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + " failed", failure);
            }
        }
    }

    private record Client(Signal<Integer> signal, Delivery delivery, Probe<Integer> probe) {}

    private final class Run {
        private final Random random;
        private final ManualExecutor executor = new ManualExecutor();
        private final SignalGraph subject = graphs.create(builder -> builder.executor(executor));
        private final WritableSignal<Integer> local = subject.signal(0);
        private final WritableSignal<Integer> fed = subject.signal(0);
        private final Emitter<Integer> events = emitter();
        private final List<Emitter<Integer>> lazyUpstreams = List.of(emitter(), emitter(), emitter());
        private final List<Signal<Integer>> signals;
        private final List<Client> clients = new ArrayList<>();
        private int eventsEmitted;
        private int nestedStepsLeft;

        Run(int seed) {
            random = new Random(seed);
            Signal<Integer> lazy = source(lazyUpstreams.get(0)).whileObserved().into(subject);
            Signal<Integer> lingering = bridge.source(lazyUpstreams.get(1))
                    .initial(0)
                    .whileObserved(PERIOD)
                    .into(subject);
            Signal<Integer> lookup = switchMap(local, key -> key == 0 ? Mono.just(7) : lazyUpstreams.get(2));
            Signal<Integer> halfway = local.map(n -> n + 1).map(n -> n * 2);
            signals = List.of(
                    halfway,
                    halfway.map(n -> n / 4).map(n -> -n),
                    lazy.map(n -> n + 1).map(n -> n % 2).map(n -> n * 3),
                    local,
                    lazy,
                    lookup,
                    fed.map(n -> n % 3),
                    local.combine(lingering, Integer::sum),
                    subject.computed(() ->
                            local.get() == 1 ? lazy.get() : lookup.orElse(-1).get()),
                    local.bind(n -> n == 2 ? lingering : fed.map(m -> m + n)),
                    lingering.cutoff(Equality.natural()));
            feed(subject, events, n -> fed.update(count -> count + 1));
        }

        void play() {
            for (int i = 0; i < STEPS; i++) {
                nestedStepsLeft = 4;
                step();
            }
            nestedStepsLeft = 0;
            settle();
            clients.forEach(client -> client.probe().request(Long.MAX_VALUE));
            settle();
            assertThat(fed.get()).isEqualTo(eventsEmitted);
            clients.forEach(this::assertUpToDate);

            if (random.nextBoolean()) {
                clients.forEach(client -> client.probe().cancel());
            } else {
                subject.close();
                executor.runAll();
                assertThat(clients).allMatch(client -> client.probe().hasEnded());
            }
            settle();
            assertThat(lazyUpstreams).extracting(Emitter::live).containsOnly(0L);
            assertThat(library.pendingTimers()).isZero();
        }

        private void assertUpToDate(Client client) {
            List<Integer> sent = client.probe().values();
            assertThat(client.probe().error()).isNull();
            assertThat(IntStream.range(1, sent.size()))
                    .as("repeats in %s", sent)
                    .noneMatch(i -> sent.get(i).equals(sent.get(i - 1)));
            if (client.signal().outcome().get() instanceof Outcome.Ready<Integer> ready) {
                assertThat(client.probe().last()).as("%s", client).isEqualTo(ready.value());
            }
        }

        private void settle() {
            for (int round = 0; round < 5; round++) {
                executor.runAll();
                library.advanceMillis(PERIOD.toMillis());
            }
            assertThat(executor.queued()).isZero();
        }

        private void step() {
            switch (random.nextInt(14)) {
                case 0, 1 -> subscribeClient();
                case 2, 3 -> withClient(client -> client.probe().request(1 + random.nextInt(2)));
                case 4 ->
                    withClient(client -> {
                        clients.remove(client);
                        client.probe().cancel();
                    });
                case 5, 6 -> local.set(random.nextInt(3));
                case 7, 8 -> emit(pick(lazyUpstreams));
                case 9 -> {
                    eventsEmitted++;
                    events.emit(1);
                }
                case 10 -> passTime();
                case 11 -> pick(signals).outcome().get();
                case 12 -> subject.batch(this::nestedSteps);
                default -> undoneSteps();
            }
        }

        private void nestedSteps() {
            while (nestedStepsLeft > 0 && random.nextInt(4) > 0) {
                nestedStepsLeft--;
                step();
            }
        }

        private void undoneSteps() {
            Transactions.undone(subject, this::nestedSteps);
        }

        private void passTime() {
            if (random.nextBoolean()) {
                library.advanceMillis(6);
            } else if (executor.queued() > 0) {
                executor.runNext();
            }
        }

        private void subscribeClient() {
            Delivery kind = pick(List.of(latest(), atMostEvery(PERIOD), buffer(1_000), dropOldest(2)));
            Delivery delivery = random.nextInt(3) == 0 ? kind.on(executor) : kind;
            Client client = new Client(pick(signals), delivery, probe(pick(List.of(0L, 1L, Long.MAX_VALUE))));
            clients.add(client);
            client.probe().afterNext(value -> nestedSteps()).subscribeTo(bridge.toPublisher(client.signal(), delivery));
        }

        private void withClient(Consumer<Client> action) {
            List<Client> subscribed = clients.stream()
                    .filter(client -> client.probe().isSubscribed())
                    .toList();
            if (!subscribed.isEmpty()) {
                action.accept(pick(subscribed));
            }
        }

        private void emit(Emitter<Integer> upstream) {
            if (upstream.subscriptions() > 0 && upstream.newest().demand() > 0) {
                upstream.emit(random.nextInt(3));
            }
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}

package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.testing.Transactions;
import dev.weir.testing.VirtualTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.test.subscriber.TestSubscriber;

/**
 * Random graphs of the operators of time, on top of each other, against {@link TimeModel}. They go through writes, jumps of
 * the clock, batches, undone transactions, and observers that come and go with and without demand. Set
 * {@code -Dweir.time.seeds} for a longer run.
 */
class TimeModelTest {
    private static final int SEEDS = Integer.getInteger("weir.time.seeds", 500);
    private static final int TURNS = 60;

    enum Kind {
        MANUAL_CLOCK,
        MANUAL_CLOCK_AND_STABILIZATION,
        PUNCTUAL_TIMER,
        LATE_TIMER
    }

    @ParameterizedTest
    @EnumSource
    void everyReadAndEveryObserverAgreesWithTheModel(Kind kind) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Run run = new Run(kind, seed);
            try {
                run.run();
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + ":\n" + String.join("\n", run.story), failure);
            }
        }
    }

    /** An effect, or a subscriber with or without demand, and the last value that it was given. */
    private record Client(TimeModel.Node node, Runnable close, Supplier<Integer> last) {}

    private static final class Run {
        final List<String> story = new ArrayList<>();

        private final Kind kind;
        private final Random random;
        private final List<Throwable> errors = new ArrayList<>();
        private final VirtualTime time = new VirtualTime(TimeModel.instant(0));
        private final SignalGraph graph;
        private final TimeModel model;
        private final List<Client> clients = new ArrayList<>();

        Run(Kind kind, int seed) {
            this.kind = kind;
            this.random = new Random(seed * 7_919L + 1);
            SignalGraph.Builder builder = SignalGraph.builder().errorHandler(errors::add);
            if (seed % 4 == 0) { // Checking the invariants takes most of the time.
                builder.debug();
            }
            if (hasManualClock()) {
                builder.manualClock(TimeModel.instant(0));
            } else {
                builder.timeSource(time);
            }
            this.graph = (isStepped() ? builder.manualStabilization() : builder).build();
            this.model = new TimeModel(graph, random, story);
        }

        private boolean isStepped() {
            return kind == Kind.MANUAL_CLOCK_AND_STABILIZATION;
        }

        private boolean hasManualClock() {
            return kind == Kind.MANUAL_CLOCK || isStepped();
        }

        void run() {
            for (int turn = 0; turn < TURNS; turn++) {
                int choice = random.nextInt(10);
                if (choice == 0 || (choice == 1 && clients.isEmpty())) {
                    join();
                } else if (choice == 1) {
                    leave();
                } else if (choice < 5 && !hasManualClock()) {
                    passTime();
                } else {
                    batch();
                }
                assertThat(errors).isEmpty();
            }
            graph.close();
            assertThat(time.mostTimersAtOnce()).isLessThanOrEqualTo(1);
            assertThat(time.timers()).isEmpty();
        }

        private void join() {
            TimeModel.Node node = model.anyNode();
            int style = random.nextInt(3);
            story.add("observe " + node + " in style " + style);
            if (style == 0) {
                AtomicInteger last = new AtomicInteger();
                clients.add(new Client(node, graph.effect(() -> last.set(node.signal.get()))::close, last::get));
            } else {
                TestSubscriber<Integer> subscriber =
                        TimeFixture.subscribe(node.signal, style == 1 ? Long.MAX_VALUE : 1);
                clients.add(new Client(node, subscriber::cancel, () -> {
                    List<Integer> values = subscriber.getReceivedOnNext();
                    return style == 1 ? values.get(values.size() - 1) : null;
                }));
            }
            endTurn(false);
        }

        private void leave() {
            Client client = clients.remove(random.nextInt(clients.size()));
            story.add("leave " + client.node());
            client.close().run();
            endTurn(false);
        }

        private void passTime() {
            int end = model.now + random.nextInt(5);
            story.add("time passes until " + end);
            if (kind == Kind.LATE_TIMER) {
                model.now = end;
                time.jumpTo(TimeModel.instant(end));
                graph.stabilize();
                endTurn(false);
            }
            while (model.now < end) {
                time.runUntil(TimeModel.instant(++model.now));
                endTurn(false);
            }
        }

        private void batch() {
            boolean stabilizes = random.nextBoolean();
            story.add("batch, stabilizes: " + stabilizes);
            graph.batch(() -> {
                steps(0);
                if (stabilizes) {
                    graph.stabilize();
                }
            });
            endTurn(stabilizes);
        }

        private void steps(int depth) {
            for (int left = 1 + random.nextInt(4); left > 0; left--) {
                int choice = random.nextInt(8);
                if (choice < 3) {
                    model.writeAnything();
                } else if (choice < 5 && hasManualClock()) {
                    model.now += random.nextInt(4);
                    story.add("  advance to " + model.now);
                    graph.clock().advanceTo(TimeModel.instant(model.now));
                } else if (choice == 5 && depth < 2) {
                    Runnable restore = model.save();
                    story.add("  begin");
                    Transactions.undone(graph, () -> steps(depth + 1));
                    story.add("  undo");
                    restore.run();
                } else {
                    model.checkAnyRead();
                }
            }
        }

        private void endTurn(boolean stabilized) {
            boolean moves = stabilized || !isStepped();
            model.endTurn(clients.stream().map(Client::node).toList(), moves);
            for (Client client : moves ? clients : List.<Client>of()) {
                Integer last = client.last().get();
                if (last != null) {
                    assertThat(last)
                            .as("the last value of %s", client.node())
                            .isEqualTo(client.node().value());
                }
            }
            if (random.nextInt(3) == 0) {
                model.checkAnyRead();
            }
        }
    }
}

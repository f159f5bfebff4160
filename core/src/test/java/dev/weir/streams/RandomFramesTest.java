package dev.weir.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.streams.support.Probe;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.testing.Background;
import dev.weir.testing.Transactions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the writes and the demand, what a subscriber of a view holds was all true at one moment. */
class RandomFramesTest extends StreamTestBase {
    private static final int KEYS = 4;

    /** A key with this value is pending in the derived map. */
    private static final int UNKNOWN = 0;

    /** What a client makes of its frames. It refuses one that is empty, or that tells it what it knows. */
    private static final class Page {
        final Map<String, Object> values = new HashMap<>();
        final Map<String, Map<Object, Object>> maps = new HashMap<>();

        Map<String, Object> apply(Frame frame) {
            assertThat(frame.values().size() + frame.patches().size()).isPositive();
            frame.values().forEach((name, value) -> {
                assertThat(values).doesNotContainEntry(name, value);
                values.put(name, value);
            });
            frame.patches().forEach(this::apply);
            Map<String, Object> all = new HashMap<>(values);
            maps.forEach((name, map) -> all.put(name, Map.copyOf(map)));
            return all;
        }

        private void apply(String name, MapPatch<?, ?> patch) {
            if (maps.containsKey(name)) {
                assertThat(patch.updated().size() + patch.removed().size()).isPositive();
            }
            Map<Object, Object> map = maps.computeIfAbsent(name, first -> new HashMap<>());
            patch.removed().forEach(key -> assertThat(map.remove(key)).isNotNull());
            patch.updated()
                    .forEach((key, value) -> assertThat(map.put(key, value)).isNotEqualTo(value));
        }
    }

    /** A view of a table, beside the states that it has had at the ends of turns, worked out by plain loops. */
    private static final class World {
        final SignalGraph graph;
        final SignalView view;
        final List<Map<String, Object>> history = new ArrayList<>();

        private final WritableSignalMap<Integer, Integer> table;
        private final WritableSignal<String> note;
        private final Map<Integer, Integer> rows = new HashMap<>();
        private String text;

        World(SignalGraph graph) {
            this.graph = graph;
            table = graph.signalMap();
            note = graph.signal(null);
            Signal<Integer> never = graph.pendingSignal();
            view = SignalView.of(graph)
                    .with("sum", table.fold(0, Integer::sum, (sum, n) -> sum - n))
                    .with("rows", table)
                    .with("note", note)
                    .with("even", table.filter((key, n) -> (n == UNKNOWN ? never.get() : n) % 2 == 0));
            record();
        }

        void turn(Random random) {
            graph.batch(() -> {
                for (int left = random.nextInt(3); left >= 0; left--) {
                    write(random);
                }
                record();
            });
        }

        private void write(Random random) {
            int key = random.nextInt(KEYS);
            switch (random.nextInt(7)) {
                case 0 -> {
                    rows.remove(key);
                    table.remove(key);
                }
                case 1 -> {
                    text = key == 0 ? null : "note " + key % 2;
                    note.set(text);
                }
                case 2 ->
                    Transactions.undone(graph, () -> {
                        table.put(key, 98);
                        note.set("undone");
                        view.snapshot().outcome().get();
                    });
                default -> {
                    int value = random.nextInt(15) == 0 ? UNKNOWN : 1 + random.nextInt(4);
                    rows.put(key, value);
                    table.put(key, value);
                }
            }
        }

        void settle() {
            graph.batch(() -> {
                rows.put(0, 1);
                table.put(0, 1);
                for (int key = 1; key < KEYS; key++) {
                    rows.remove(key);
                    table.remove(key);
                }
                record();
            });
        }

        private void record() {
            if (!rows.containsValue(UNKNOWN)) {
                Map<Integer, Integer> even = new HashMap<>(rows);
                even.values().removeIf(n -> n % 2 != 0);
                Map<String, Object> state = new HashMap<>();
                state.put("sum", rows.values().stream().mapToInt(n -> n).sum());
                state.put("rows", Map.copyOf(rows));
                state.put("note", text);
                state.put("even", even);
                history.add(state);
            }
        }

        /** The frames must lead through states of the history, in its order, to the last. */
        void check(List<Frame> frames) {
            Page page = new Page();
            int reached = 0;
            Map<String, Object> held = null;
            for (Frame frame : frames) {
                held = page.apply(frame);
                int further = history.subList(reached, history.size()).indexOf(held);
                assertThat(further)
                        .as("the place of %s in what is left of the history", held)
                        .isNotNegative();
                reached += further;
            }
            assertThat(held).isEqualTo(history.get(history.size() - 1));
        }
    }

    private Probe<Frame> subscribeInAnyWay(World world, Random random) {
        List<Delivery> deliveries =
                List.of(Delivery.latest(), Delivery.buffer(100_000), Delivery.atMostEvery(Duration.ofMillis(3)));
        return subscribe(
                bridge.frames(world.view, deliveries.get(random.nextInt(3))),
                random.nextBoolean() ? Long.MAX_VALUE : random.nextInt(2));
    }

    private void finish(World world, List<Probe<Frame>> probes) {
        world.settle();
        world.graph.stabilize();
        probes.forEach(probe -> probe.request(Long.MAX_VALUE));
        eventually(() -> {
            library.advanceMillis(3);
            probes.forEach(probe -> world.check(probe.values()));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onOneThread(boolean manual) {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            World world = new World(graphs.create(builder -> manual ? builder.manualStabilization() : builder));
            List<Probe<Frame>> probes = new ArrayList<>(List.of(subscribeInAnyWay(world, random)));
            for (int step = 0; step < 80; step++) {
                switch (random.nextInt(12)) {
                    case 0 -> probes.add(subscribeInAnyWay(world, random));
                    case 1, 2, 3 -> probes.get(random.nextInt(probes.size())).request(1);
                    case 4 -> library.advanceMillis(2);
                    case 5 -> world.graph.stabilize();
                    default -> world.turn(random);
                }
            }
            finish(world, probes);
        }
    }

    @Test
    void whileWritersAndRequestsRace() {
        World world = new World(graph);
        Random random = new Random(1);
        List<Probe<Frame>> probes =
                Stream.generate(() -> subscribeInAnyWay(world, random)).limit(8).toList();

        List<Background<Void>> writers = IntStream.range(0, 2)
                .mapToObj(seed -> Background.run(() -> {
                    Random own = new Random(seed);
                    IntStream.range(0, 1_000).forEach(i -> world.turn(own));
                }))
                .toList();
        for (int i = 0; i < 2_000; i++) {
            probes.get(random.nextInt(probes.size())).request(1);
            library.advanceMillis(1);
        }
        writers.forEach(Background::join);

        finish(world, probes);
    }
}

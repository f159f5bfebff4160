package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Aggregate;
import dev.weir.Groups;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.WritableSignalMap;
import dev.weir.streams.Frame;
import dev.weir.streams.SignalView;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.Transactions;
import dev.weir.testing.VirtualTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

/**
 * Time, tables and a view together: devices that expire, each with an alarm of its own, against plain loops. Whenever a page
 * is sent a frame, it must hold just what is true then.
 */
class SilentDevicesTest {
    private static final int SEEDS = Integer.getInteger("weir.time.seeds", 200);
    private static final int ALARM_SECONDS = 3;

    record Reading(int region, int heat, int validUntil) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPageAlwaysHoldsTheTruth(boolean manualClock) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Fleet fleet = new Fleet(manualClock, seed);
            try {
                fleet.run();
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + ":\n" + String.join("\n", fleet.story), failure);
            }
        }
    }

    private static final class Fleet {
        final List<String> story = new ArrayList<>();

        private final boolean manualClock;
        private final Random random;
        private final VirtualTime time = new VirtualTime(TimeFixture.START);
        private final List<Throwable> errors = new ArrayList<>();
        private final SignalGraph graph;
        private final WritableSignalMap<Integer, Reading> devices;
        private final SignalView view;

        private Map<Integer, Reading> readings = new TreeMap<>();
        private Map<Integer, Integer> deadlines = new HashMap<>();
        private Map<Integer, Integer> hotSince = new HashMap<>();
        private int now;

        Fleet(boolean manualClock, int seed) {
            this.manualClock = manualClock;
            this.random = new Random(seed * 7_919L + 1);
            SignalGraph.Builder builder = SignalGraph.builder().errorHandler(errors::add);
            if (seed % 4 == 0) {
                builder.debug();
            }
            graph = (manualClock ? builder.manualClock(TimeFixture.START) : builder.timeSource(time)).build();
            devices = graph.signalMap();
            SignalMap<Integer, Reading> valid = devices.until(r -> TimeFixture.second(r.validUntil()));
            Groups<Integer, Integer, Reading> regions = valid.groupBy((id, r) -> r.region());
            view = SignalView.of(graph)
                    .with("total", devices.size())
                    .with("online", regions.aggregate(Aggregate.counting()))
                    .with("first", regions.group(0))
                    .with("one", valid.at(1))
                    .with(
                            "hottest",
                            valid.sorted(Comparator.comparingInt(r -> -r.heat()))
                                    .top(2))
                    .with(
                            "alarms",
                            devices.bindEach((id, r) ->
                                    r.heldFor(reading -> reading.heat() > 0, Duration.ofSeconds(ALARM_SECONDS))));
        }

        void run() {
            Page live = new Page(view);
            Page slow = new Page(view);
            live.request(Long.MAX_VALUE);
            for (int turn = 0; turn < 60; turn++) {
                if (!manualClock && random.nextInt(3) == 0) {
                    passTime();
                } else {
                    story.add("batch");
                    graph.batch(() -> steps(0));
                    endTurn();
                }
                assertThat(live.parts).isEqualTo(truth());
                if (random.nextInt(5) == 0) {
                    slow.request(1);
                    assertThat(slow.parts).isEqualTo(truth());
                }
            }
            graph.close();
            assertThat(errors).isEmpty();
            assertThat(time.mostTimersAtOnce()).isLessThanOrEqualTo(1);
            assertThat(time.timers()).isEmpty();
        }

        private void passTime() {
            moveTime();
            if (random.nextBoolean()) {
                time.runUntil(TimeFixture.second(now));
            } else {
                time.jumpTo(TimeFixture.second(now));
                devices.size().get();
            }
            endTurn();
        }

        private void moveTime() {
            now += random.nextInt(4);
            story.add("  time " + now);
            readings.keySet().removeIf(id -> deadlines.getOrDefault(id, Integer.MAX_VALUE) <= now);
        }

        private void steps(int depth) {
            for (int left = random.nextInt(4); left >= 0; left--) {
                int id = random.nextInt(5);
                int choice = random.nextInt(9);
                if (choice < 4) {
                    put(id, choice == 0);
                } else if (choice == 4 && manualClock) {
                    moveTime();
                    graph.clock().advanceTo(TimeFixture.second(now));
                } else if (choice == 5 && depth < 2) {
                    undone(depth);
                } else if (choice == 6) {
                    story.add("  cool " + id);
                    readings.computeIfPresent(id, (key, r) -> new Reading(r.region(), 0, r.validUntil()));
                    devices.compute(id, (key, r) -> readings.get(id));
                } else if (choice == 7) {
                    story.add("  read");
                    Map<String, Object> read = new HashMap<>(view.snapshot().get());
                    Map<String, Object> expected = truth();
                    read.remove("alarms"); // A key that a read finds gone starts its alarm afresh, even in a batch.
                    expected.remove("alarms");
                    assertThat(read).isEqualTo(expected);
                    hotSince.keySet().retainAll(readings.keySet());
                }
            }
        }

        private void put(int id, boolean forGood) {
            Reading reading = new Reading(random.nextInt(2), random.nextInt(4), now + random.nextInt(8));
            int ttl = 1 + random.nextInt(8);
            story.add("  put " + id + " " + reading + (forGood ? "" : " for " + ttl));
            readings.put(id, reading);
            if (forGood) {
                deadlines.remove(id);
                devices.put(id, reading);
            } else {
                deadlines.put(id, now + ttl);
                devices.put(id, reading, Duration.ofSeconds(ttl));
            }
        }

        private void undone(int depth) {
            Map<Integer, Reading> readingsBefore = new TreeMap<>(readings);
            Map<Integer, Integer> deadlinesBefore = new HashMap<>(deadlines);
            Map<Integer, Integer> hotBefore = new HashMap<>(hotSince);
            int nowBefore = now;
            story.add("  begin");
            Transactions.undone(graph, () -> steps(depth + 1));
            story.add("  undo");
            readings = readingsBefore;
            deadlines = deadlinesBefore;
            hotSince = hotBefore;
            now = nowBefore;
        }

        private void endTurn() {
            hotSince.keySet()
                    .removeIf(
                            id -> !readings.containsKey(id) || readings.get(id).heat() == 0);
            readings.forEach((id, r) -> {
                if (r.heat() > 0) {
                    hotSince.putIfAbsent(id, now);
                }
            });
        }

        private Map<String, Object> truth() {
            Map<Integer, Reading> valid = new TreeMap<>(readings);
            valid.values().removeIf(r -> r.validUntil() <= now);
            Map<Integer, Long> online = new HashMap<>();
            valid.values().forEach(r -> online.merge(r.region(), 1L, Long::sum));
            Map<Integer, Reading> first = new HashMap<>(valid);
            first.values().removeIf(r -> r.region() != 0);
            Map<Integer, Boolean> alarms = new HashMap<>();
            readings.keySet().forEach(id -> alarms.put(id, hotSince.getOrDefault(id, now) + ALARM_SECONDS <= now));
            List<Map.Entry<Integer, Reading>> hottest = valid.entrySet().stream()
                    .sorted(Comparator.comparingInt(e -> -e.getValue().heat()))
                    .limit(2)
                    .toList();
            return new HashMap<>(Map.of(
                    "total", readings.size(),
                    "online", online,
                    "first", first,
                    "one", Optional.ofNullable(valid.get(1)),
                    "hottest", hottest,
                    "alarms", alarms));
        }
    }

    /** A subscriber that applies its frames. */
    private static final class Page extends BaseSubscriber<Frame> {
        final Map<String, Object> parts = new HashMap<>();
        private final Map<String, Map<Object, Object>> maps = new HashMap<>();

        Page(SignalView view) {
            StreamSignals.frames(view).subscribe(this);
        }

        @Override
        protected void hookOnSubscribe(Subscription subscription) {}

        @Override
        protected void hookOnNext(Frame frame) {
            parts.putAll(frame.values());
            frame.patches().forEach((name, patch) -> {
                Map<Object, Object> map = maps.computeIfAbsent(name, first -> new HashMap<>());
                map.keySet().removeAll(patch.removed());
                map.putAll(patch.updated());
                parts.put(name, map);
            });
        }
    }
}

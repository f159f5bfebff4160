package dev.weir.tables.model;

import static dev.weir.tables.model.Stage.RANGE;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.WritableSignalMap;
import dev.weir.tables.model.Facts.Place;
import dev.weir.testing.Transactions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One seed: a random pipeline, and random steps on it. The facts are written just before the graph is. */
final class Session {
    private static final int ROOTS = 2;
    private static final int STEPS = 60;

    Facts facts = new Facts();

    private final Random random;
    private final SignalGraph graph;
    private final WritableSignal<Integer> dial;
    private final List<WritableSignalMap<Integer, Integer>> roots = new ArrayList<>();
    private final Pipeline pipeline;
    private final List<Client> clients = new ArrayList<>();
    private final List<String> history = new ArrayList<>();

    /** The graph catches what its callbacks throw, so the first fault is kept here. */
    private String fault;

    Session(long seed) {
        random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        SignalGraph.Builder builder =
                SignalGraph.builder().manualClock(Instant.EPOCH).errorHandler(error -> agree("reported", error, null));
        graph = (seed % 8 == 0 ? builder.debug() : builder).build();
        dial = graph.pendingSignal();
        facts.dial = Trouble.PENDING;
        pipeline = new Pipeline(graph, dial, random);
    }

    /** Returns the story of the first fault, or null. */
    String run() {
        try (graph) {
            build();
            for (int i = 0; i < STEPS && fault == null; i++) {
                turn();
                clients.forEach(Client::checkAfterTurn);
            }
            clients.forEach(Client::close);
            agree("keys still built with nobody observing", pipeline.built, 0);
        } catch (RuntimeException | AssertionError error) {
            agree("thrown", error + " at " + error.getStackTrace()[0], null);
        }
        return fault == null
                ? null
                : fault + "\n" + pipeline.stages.stream().map(Stage::name).collect(Collectors.joining("\n")) + "\n"
                        + String.join("; ", history);
    }

    void agree(String what, Object actual, Object expected) {
        if (fault == null && !Objects.equals(actual, expected)) {
            fault = what + ": " + actual + ", but should be " + expected;
        }
    }

    private void log(String step) {
        if (fault == null) {
            history.add(step);
        }
    }

    private void build() {
        for (int i = 0; i < ROOTS; i++) {
            int map = i;
            boolean pending = random.nextInt(3) == 0;
            if (pending) {
                facts.pendingMaps.add(map);
            }
            roots.add(pending ? graph.pendingSignalMap() : graph.signalMap());
            pipeline.add(pending ? "pending root" : "root", roots.get(map), given -> given.rows(map));
        }
        for (int i = random.nextInt(7); i >= 0; i--) {
            pipeline.grow();
        }
    }

    private void turn() {
        switch (random.nextInt(10)) {
            case 0, 1 -> {
                Client client = newClient();
                log("new: " + client.name);
                clients.add(client);
            }
            case 2 -> {
                if (!clients.isEmpty()) {
                    Client client = clients.remove(random.nextInt(clients.size()));
                    log("close: " + client.name);
                    client.close();
                }
            }
            case 3 -> {
                log("request");
                clients.stream().filter(client -> random.nextBoolean()).forEach(Client::request);
            }
            default -> step(0);
        }
    }

    private Client newClient() {
        return switch (random.nextInt(3)) {
            case 0 -> Client.effect(this, reading());
            case 1 -> Client.subscriber(this, reading());
            default -> Client.patches(this, pipeline.pick(pipeline.stages));
        };
    }

    private Reading reading() {
        int count = pipeline.readings.size();
        return pipeline.readings.get(Math.max(random.nextInt(count), random.nextInt(count)));
    }

    private void step(int depth) {
        switch (random.nextInt(depth < 2 ? 12 : 9)) {
            case 0, 1, 2, 3 -> writeKey();
            case 4 -> writeOther();
            case 5 -> setDial();
            case 6, 7, 8 -> read(reading());
            case 9 -> graph.batch(() -> steps("batch", depth));
            case 10 -> graph.transaction(() -> steps("transaction", depth));
            default -> {
                Facts before = facts.copy();
                Transactions.undone(graph, () -> {
                    steps("undone", depth);
                    if (random.nextBoolean()) {
                        log("read all");
                        pipeline.readings.forEach(this::compare);
                    }
                    facts = before;
                });
            }
        }
    }

    private void steps(String kind, int depth) {
        log(kind + " {");
        for (int i = random.nextInt(6); i >= 0; i--) {
            step(depth + 1);
        }
        log("}");
    }

    private void read(Reading reading) {
        log("read " + reading.name());
        compare(reading);
    }

    private void compare(Reading reading) {
        agree(
                reading.name(),
                Trouble.stateOf(reading.signal().outcome().get()),
                reading.expected().apply(facts));
    }

    private void writeKey() {
        Place place = new Place(random.nextInt(ROOTS), random.nextInt(RANGE));
        WritableSignalMap<Integer, Integer> map = roots.get(place.map());
        int value = random.nextInt(RANGE);
        int kind = random.nextInt(6);
        log(List.of("remove", "ttl", "compute", "put", "put", "put").get(kind) + " " + place + " " + value);
        switch (kind) {
            case 0 -> {
                facts.put(place, null);
                map.remove(place.key());
            }
            case 1 -> {
                int ttl = random.nextInt(5);
                facts.put(place, value);
                facts.deadlines.put(place, facts.now + ttl);
                facts.advanceTo(facts.now);
                map.put(place.key(), value, Duration.ofSeconds(ttl));
            }
            case 2 -> {
                Integer before = facts.values.get(place);
                Long deadline = facts.deadlines.get(place);
                Integer after = value == 0 ? null : value;
                facts.put(place, after);
                facts.deadlines.compute(place, (same, none) -> after == null ? null : deadline);
                map.compute(place.key(), (key, old) -> {
                    agree("compute was given", old, before);
                    return after;
                });
            }
            default -> {
                facts.put(place, value);
                map.put(place.key(), value);
            }
        }
    }

    private void writeOther() {
        if (random.nextBoolean()) {
            long time = facts.now + random.nextInt(5) - 1;
            log("advance to " + time);
            facts.advanceTo(time);
            graph.clock().advanceTo(Instant.ofEpochSecond(time));
            return;
        }
        int map = random.nextInt(ROOTS);
        boolean only = random.nextBoolean();
        Map<Integer, Integer> entries = new TreeMap<>();
        random.ints(random.nextInt(2 * RANGE), 0, RANGE)
                .boxed()
                .toList()
                .forEach(key -> entries.put(key, random.nextInt(RANGE)));
        log((only ? "setAll m" : "putAll m") + map + " " + entries);
        facts.pendingMaps.remove(map);
        for (int key = 0; key < RANGE; key++) {
            if (only || entries.containsKey(key)) {
                facts.put(new Place(map, key), entries.get(key));
            }
        }
        if (only) {
            roots.get(map).setAll(entries);
        } else {
            roots.get(map).putAll(entries);
        }
    }

    private void setDial() {
        int value = random.nextInt(RANGE);
        log("dial " + (value == 0 ? "fails" : value));
        facts.dial = value == 0 ? Trouble.FAILED : value;
        if (value == 0) {
            dial.fail(new Trouble.Refused());
        } else {
            dial.set(value);
        }
    }
}

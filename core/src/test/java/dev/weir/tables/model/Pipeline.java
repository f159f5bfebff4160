package dev.weir.tables.model;

import static dev.weir.tables.model.Stage.RANGE;

import dev.weir.Aggregate;
import dev.weir.Groups;
import dev.weir.Outcome;
import dev.weir.Ranking;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/** Random operators on random earlier maps, each beside the plain loop that it must agree with. */
final class Pipeline {
    final List<Stage> stages = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();

    /** How many keys of bindEach have been built and not closed. */
    int built;

    private final SignalGraph graph;
    private final Signal<Integer> dial;
    private final Random random;
    private final List<Runnable> operators = List.of(
            this::mapValues,
            this::filter,
            this::readDial,
            this::readKey,
            this::readSignal,
            () -> join(false),
            () -> join(true),
            this::outerJoin,
            this::groupBy,
            this::groupBy,
            this::bindEach,
            this::nested,
            this::outcomes,
            this::ready,
            this::until,
            this::sorted,
            this::aggregate);

    Pipeline(SignalGraph graph, Signal<Integer> dial, Random random) {
        this.graph = graph;
        this.dial = dial;
        this.random = random;
    }

    void grow() {
        pick(operators).run();
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Prefers the later ones, so that pipelines get long. */
    private Stage source() {
        return stages.get(Math.max(random.nextInt(stages.size()), random.nextInt(stages.size())));
    }

    void add(String description, SignalMap<Integer, Integer> map, Function<Facts, Rows> expected) {
        Stage stage = new Stage("m" + stages.size() + "=" + description, map, expected);
        stages.add(stage);
        read(stage, "snapshot", map.snapshot(), rows -> rows.whole(values -> values));
        read(stage, "size", map.size(), rows -> rows.whole(Map::size));
        for (int key : random.ints(3, 0, RANGE).toArray()) {
            read(
                    stage,
                    "at " + key,
                    map.at(key),
                    rows -> rows.at(key) instanceof Trouble trouble ? trouble : Optional.ofNullable(rows.at(key)));
        }
    }

    private void read(Stage stage, String how, Signal<?> signal, Function<Rows, Object> expected) {
        readings.add(
                new Reading(how + " of " + id(stage), signal, stage.expected().andThen(expected)));
    }

    private static String id(Stage stage) {
        return stage.name().substring(0, stage.name().indexOf('='));
    }

    /** Passes a value on. Some of these functions throw for one value. */
    private IntUnaryOperator term() {
        int refused = random.nextInt(4 * RANGE);
        return value -> {
            if (value == refused) {
                throw new Trouble.Refused();
            }
            return value;
        };
    }

    private BiFunction<Integer, Integer, Integer> mix() {
        IntUnaryOperator term = term();
        int weight = random.nextInt(3);
        return (a, b) -> term.applyAsInt((weight * a + b + 1) % RANGE);
    }

    private void mapValues() {
        Stage from = source();
        var mix = mix();
        add(
                "mapValues " + id(from),
                from.map().mapValues(mix),
                facts -> from.rows(facts).mapValues(mix::apply));
    }

    private void filter() {
        Stage from = source();
        var mix = mix();
        add(
                "filter " + id(from),
                from.map().filter((key, value) -> mix.apply(key, value) > 1),
                facts -> from.rows(facts).mapValues((key, value) -> mix.apply(key, value) > 1 ? value : null));
    }

    private void readDial() {
        readInFunction("the dial", value -> dial::get, (facts, value) -> facts.dial);
    }

    private void readKey() {
        Stage other = source();
        readInFunction(
                id(other),
                value -> () -> other.map().at(value).get(),
                (facts, value) -> other.rows(facts).at(value) instanceof Trouble trouble
                        ? trouble
                        : Optional.ofNullable(other.rows(facts).at(value)));
    }

    private void readSignal() {
        Reading reading = pick(readings);
        readInFunction(
                reading.name(),
                value -> reading.signal()::get,
                (facts, value) -> reading.expected().apply(facts));
    }

    /** Only some values have the function read, so a key changes between having a node and having none. */
    private void readInFunction(
            String what, Function<Integer, Supplier<Object>> read, BiFunction<Facts, Integer, Object> expected) {
        Stage from = source();
        add(
                "mapValues " + id(from) + " reading " + what,
                from.map()
                        .mapValues((key, value) -> value < 2
                                ? value
                                : digest(value, read.apply(value).get())),
                facts -> from.rows(facts).mapValues((key, value) -> {
                    Object state = value < 2 ? null : expected.apply(facts, value);
                    return state == null ? value : state instanceof Trouble ? state : (Object) digest(value, state);
                }));
    }

    private static Integer digest(int salt, Object result) {
        return Math.floorMod(salt + result.hashCode(), RANGE);
    }

    private void join(boolean left) {
        Stage from = source();
        Stage other = source();
        IntUnaryOperator term = term();
        var mix = mix();
        Function<Integer, Integer> key = value -> value == 0 ? null : (Integer) term.applyAsInt(value);
        add(
                (left ? "leftJoin " : "join ") + id(from) + " " + id(other),
                left
                        ? from.map().leftJoin(other.map(), key, (value, match) -> mix.apply(value, match.orElse(3)))
                        : from.map().join(other.map(), key, mix),
                facts -> {
                    Rows rows = from.rows(facts);
                    Rows matches = other.rows(facts);
                    Trouble outage = Trouble.among(rows.outage(), matches.outage());
                    return outage != null
                            ? Rows.out(outage)
                            : rows.mapValues((id, value) -> {
                                Object match = key.apply(value) == null ? null : matches.at(value);
                                if (match == null) {
                                    return left ? mix.apply(value, 3) : null;
                                }
                                return match instanceof Integer number ? mix.apply(value, number) : match;
                            });
                });
    }

    private void outerJoin() {
        Stage from = source();
        Stage other = source();
        var mix = mix();
        BiFunction<Optional<Integer>, Optional<Integer>, Integer> merge = (a, b) -> mix.apply(a.orElse(2), b.orElse(3));
        add("outerJoin " + id(from) + " " + id(other), from.map().outerJoin(other.map(), merge), facts -> {
            Rows a = from.rows(facts);
            Rows b = other.rows(facts);
            Map<Integer, Object> keys = new TreeMap<>(a.states());
            keys.putAll(b.states());
            Trouble outage = Trouble.among(a.outage(), b.outage());
            return outage != null
                    ? Rows.out(outage)
                    : Rows.of(keys).mapStates((key, state) -> {
                        Trouble trouble = Trouble.among(a.at(key), b.at(key));
                        return trouble != null
                                ? trouble
                                : merge.apply(Optional.ofNullable((Integer) a.at(key)), Optional.ofNullable((Integer)
                                        b.at(key)));
                    });
        });
    }

    private void groupBy() {
        Stage from = source();
        var group = mix().andThen(number -> number % 3);
        Groups<Integer, Integer, Integer> groups = from.map().groupBy(group);
        BiFunction<Facts, Function<Map<Integer, Map<Integer, Integer>>, Rows>, Rows> grouped = (facts, then) -> {
            Object result = from.rows(facts).whole(values -> {
                Map<Integer, Map<Integer, Integer>> byGroup = new TreeMap<>();
                values.forEach((key, value) -> byGroup.computeIfAbsent(group.apply(key, value), name -> new TreeMap<>())
                        .put(key, value));
                return then.apply(byGroup);
            });
            return result instanceof Trouble trouble ? Rows.out(trouble) : (Rows) result;
        };
        for (int name : random.ints(random.nextInt(3), 0, 3).toArray()) {
            add(
                    "group " + name + " of " + id(from),
                    groups.group(name),
                    facts -> grouped.apply(facts, byGroup -> Rows.of(byGroup.getOrDefault(name, Map.of()))));
        }
        Summary summary = pick(Summary.all(term()));
        add(
                summary.name() + " by group of " + id(from),
                groups.aggregate(summary.aggregate().andThen(result -> digest(0, result))),
                facts -> grouped.apply(
                        facts,
                        byGroup -> Rows.of(byGroup)
                                .mapStates((name, members) -> digest(
                                        0,
                                        summary.expected()
                                                .apply(List.copyOf(
                                                        byGroup.get(name).values()))))));
    }

    private void bindEach() {
        Stage from = source();
        var mix = mix();
        IntUnaryOperator refusingKey = term();
        SignalMap<Integer, Integer> bound = from.map().bindEach((key, value) -> {
            built++;
            graph.onCleanup(() -> built--);
            return refusingKey.applyAsInt(key) % 2 == 0
                    ? value.orElse(1)
                    : graph.computed(() -> mix.apply(value.get(), dial.get()));
        });
        add(
                "bindEach " + id(from),
                bound,
                facts -> from.rows(facts).mapStates((key, state) -> {
                    if (refusingKey.applyAsInt(key) % 2 == 0) {
                        return state == Trouble.PENDING ? 1 : state;
                    }
                    if (state instanceof Integer value) {
                        return facts.dial instanceof Integer setting ? mix.apply(value, setting) : facts.dial;
                    }
                    return state;
                }));
    }

    /** Each key binds to its value, and builds on another map there. */
    private void nested() {
        Stage from = source();
        Stage other = source();
        int shape = random.nextInt(4);
        SignalMap<Integer, Integer> bound = from.map()
                .bindEach((key, value) -> value.bind(number -> {
                    built++;
                    graph.onCleanup(() -> built--);
                    return countOf(number, other.map(), shape).map(count -> (int) (count % RANGE));
                }));
        add(
                "bind " + shape + " on " + id(other) + " in bindEach " + id(from),
                bound,
                facts -> from.rows(facts)
                        .mapValues((key, number) -> other.rows(facts)
                                .whole(values -> Collections.frequency(values.values(), number) % RANGE)));
    }

    /** How many values are that number, found in one of several ways. */
    private static Signal<Long> countOf(int number, SignalMap<Integer, Integer> map, int shape) {
        return switch (shape) {
            case 0 -> map.filter((key, value) -> value == number).aggregate(Aggregate.counting());
            case 1 -> map.groupBy((key, value) -> value).group(number).aggregate(Aggregate.counting());
            case 2 ->
                map.groupBy((key, value) -> value)
                        .aggregate(Aggregate.counting())
                        .at(number)
                        .map(count -> count.orElse(0L));
            default ->
                map.<Integer>bindEach((key, value) -> value.bind(x -> value.map(same -> x == number ? 1 : 0)))
                        .aggregate(Aggregate.summingLong(hit -> hit));
        };
    }

    private void outcomes() {
        Stage from = source();
        Function<Object, Integer> code =
                state -> state instanceof Trouble trouble ? (trouble == Trouble.PENDING ? 0 : 1) : (Integer) state;
        SignalMap<Integer, Outcome<Integer>> outcomes = from.map().outcomes();
        add(
                "outcomes " + id(from),
                outcomes.mapValues((key, outcome) -> code.apply(Trouble.stateOf(outcome))),
                facts -> from.rows(facts).mapStates((key, state) -> code.apply(state)));
    }

    private void ready() {
        Stage from = source();
        add(
                "ready " + id(from),
                from.map().ready(),
                facts -> from.rows(facts).mapStates((key, state) -> state instanceof Trouble ? null : state));
    }

    private void until() {
        Stage from = source();
        IntUnaryOperator deadline = term().andThen(value -> 3 * value);
        add(
                "until " + id(from),
                from.map().until(value -> Instant.ofEpochSecond(deadline.applyAsInt(value))),
                facts -> from.rows(facts)
                        .mapValues((key, value) -> deadline.applyAsInt(value) > facts.now ? value : null));
    }

    private void sorted() {
        Stage from = source();
        IntUnaryOperator term = term();
        Comparator<Integer> order = Comparator.comparing(value -> -term.applyAsInt(value) / 2);
        Ranking<Integer, Integer> ranking = from.map().sorted(order);
        Function<Map<Integer, Integer>, List<Map.Entry<Integer, Integer>>> sort = values -> values.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), term.applyAsInt(entry.getValue())))
                .sorted(Map.Entry.comparingByValue(order))
                .toList();
        for (int i = 0; i < 4; i++) {
            int start = random.nextInt(4);
            int length = random.nextInt(5);
            int key = random.nextInt(RANGE);
            read(
                    from,
                    "range " + start + "+" + length,
                    ranking.range(start, start + length),
                    rows -> rows.whole(sort.andThen(
                            list -> list.stream().skip(start).limit(length).toList())));
            read(
                    from,
                    "rankOf " + key,
                    ranking.rankOf(key),
                    rows -> rows.whole(sort.andThen(list -> {
                        int rank = list.stream().map(Map.Entry::getKey).toList().indexOf(key);
                        return rank < 0 ? OptionalInt.empty() : OptionalInt.of(rank);
                    })));
        }
    }

    private void aggregate() {
        Stage from = source();
        for (int i = 0; i < 3; i++) {
            Summary summary = pick(Summary.all(term()));
            read(
                    from,
                    summary.name(),
                    from.map().aggregate(summary.aggregate()),
                    rows -> rows.whole(values -> summary.expected().apply(List.copyOf(values.values()))));
        }
    }
}

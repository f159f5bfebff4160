package dev.weir.model;

import dev.weir.model.TurnSteps.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Makes a random history for a graph. */
final class StepGenerator {
    private static final int DEEPEST_GROUP = 3;
    private static final int CLIENT_KINDS = 9;
    private static final Set<Class<?>> PASSING_ON = Set.of(
            Sources.Late.class,
            Bind.class,
            Derived.OrElse.class,
            Derived.OutcomeOf.class,
            Remembering.KeepLast.class,
            Remembering.LinkedToSource.class);

    private final Dice dice;
    private final GraphGenerator graph;
    private final Scenario.Options options;
    private final List<Integer> signals;
    private final List<Integer> sources;
    private final List<Integer> writables;
    private final List<Integer> maps;
    private final List<Integer> writableMaps;
    /** Each history leans toward one kind of client, so that the rare paths of each get long runs. */
    private final int favouriteClient;

    private int clients;
    /** The clients below this number have had their chance of a first request or run. */
    private int advanced;

    StepGenerator(Dice dice, GraphGenerator graph, Scenario.Options options) {
        this.dice = dice;
        this.graph = graph;
        this.options = options;
        this.favouriteClient = dice.below(CLIENT_KINDS);
        this.signals = graph.where(node -> !node.isMap());
        this.sources = graph.where(Sources.Writable.class::isInstance);
        this.writables = graph.where(node -> node instanceof Sources.Writable
                || node instanceof Sources.Streamed
                || node instanceof Remembering.Editable);
        this.maps = graph.where(Definition::isMap);
        this.writableMaps = graph.where(Maps.WritableMap.class::isInstance);
    }

    List<Step> history() {
        List<Step> steps = new ArrayList<>();
        for (int i = dice.below(4); i > 0; i--) {
            add(steps, start());
        }
        int length = dice.between(20, 80);
        while (steps.size() < length) {
            if (dice.oneIn(25)) {
                addRunOfWrites(steps);
            } else {
                add(steps, alone());
            }
        }
        return steps;
    }

    private void add(List<Step> steps, Step step) {
        steps.add(step);
        for (; advanced < clients; advanced++) {
            if (!dice.oneIn(4)) {
                steps.add(advance(advanced));
            }
        }
        if (options.manualStabilization() && dice.oneIn(3)) {
            steps.add(new TurnSteps.Stabilize());
        }
    }

    /** One source changes again and again and nothing else happens, which is when a graph might cut corners. */
    private void addRunOfWrites(List<Step> steps) {
        int source = dice.pick(sources);
        for (int i = dice.between(5, 25); i > 0; i--) {
            add(steps, dice.oneIn(2) ? set(source) : new WriteSteps.Increment(source));
        }
    }

    /** A step that is a turn of its own. */
    private Step alone() {
        return switch (dice.below(24)) {
            case 0, 1 -> start();
            case 2, 3, 4 -> advance(dice.below(clients + 1));
            case 5 -> new ClientSteps.Close(dice.below(clients + 1));
            case 6, 7 -> read();
            case 8, 9, 10, 11 -> group(0, false);
            case 12 -> rare();
            case 13, 14 -> thereAndBack();
            case 15, 16 -> new Group(Group.Kind.BATCH, false, dice.several(2, 4, this::write));
            default -> write();
        };
    }

    /** A batch that changes something, reads, and changes it back. */
    private Step thereAndBack() {
        Cell cell = !writableMaps.isEmpty() && dice.oneIn(2)
                ? new Cell(dice.pick(writableMaps), dice.below(Cell.KEYS))
                : Cell.of(dice.pick(sources));
        List<Step> body = new ArrayList<>(dice.several(0, 1, () -> inside(1, false)));
        body.add(cell.isKey() ? new WriteSteps.Put(cell.node(), cell.key(), dice.value()) : set(cell.node()));
        body.addAll(dice.several(0, 3, this::read));
        body.add(new WriteSteps.WriteBack(cell));
        body.addAll(dice.several(0, 1, this::read));
        return new Group(dice.oneIn(4) ? Group.Kind.TRANSACTION : Group.Kind.BATCH, false, body);
    }

    private Step rare() {
        return switch (dice.below(8)) {
            case 0 -> mutate(dice.pick(sources));
            case 1 -> new TurnSteps.Stabilize();
            case 2 -> new Group(Group.Kind.READ, false, dice.several(1, 4, this::read));
            case 3 -> on(Bind.class, TurnSteps.ReadAbandoned::new);
            case 4, 5 -> on(Sources.Streamed.class, node -> new WriteSteps.Emit(node, dice.value()));
            default -> new Group(Group.Kind.POST, dice.oneIn(2), dice.several(1, 4, () -> inside(1, true)));
        };
    }

    /** The model follows a mutation to the signal's own readers, and not through nodes that pass its value on. */
    private Step mutate(int source) {
        boolean passedOn = graph.nodes().stream()
                .anyMatch(node ->
                        PASSING_ON.contains(node.getClass()) && node.inputs().contains(source));
        return passedOn ? set(source) : new WriteSteps.Mutate(source);
    }

    private Step group(int depth, boolean inTransaction) {
        boolean transaction = dice.oneIn(2);
        return new Group(
                transaction ? Group.Kind.TRANSACTION : Group.Kind.BATCH,
                transaction ? !dice.oneIn(3) : dice.oneIn(6),
                dice.several(1, 7, () -> inside(depth + 1, inTransaction || transaction)));
    }

    private Step inside(int depth, boolean inTransaction) {
        return switch (dice.below(16)) {
            case 0, 1, 2, 3, 4 -> read();
            case 5, 6 -> depth < DEEPEST_GROUP ? group(depth, inTransaction) : write();
            case 7 -> dice.oneIn(2) ? new ClientSteps.Close(dice.below(clients + 1)) : inTransaction ? read() : start();
            default -> write();
        };
    }

    private Step write() {
        if (!writableMaps.isEmpty() && dice.oneIn(2)) {
            return new WriteSteps.Put(
                    dice.pick(writableMaps), dice.below(Cell.KEYS), dice.oneIn(4) ? null : dice.value());
        }
        int node = dice.pick(writables);
        return switch (dice.below(40)) {
            case 0 -> dice.oneIn(2) ? new WriteSteps.Freeze(dice.pick(sources)) : set(node);
            case 1 -> dice.oneIn(2) ? new WriteSteps.Write(node, Result.ready(null)) : set(node);
            case 2, 3 -> new WriteSteps.Write(node, (dice.oneIn(2) ? Trouble.RED : Trouble.BLUE).result());
            case 4, 5, 6, 7 -> on(Sources.Late.class, WriteSteps.BindLate::new);
            case 8, 9, 10, 11 ->
                on(
                        Expert.class,
                        expert -> new WriteSteps.Rewire(
                                expert, dice.pick(graph.nodes().get(expert).inputs())));
            case 12, 13, 14, 15 -> new WriteSteps.Increment(node);
            default -> set(node);
        };
    }

    private Step set(int node) {
        return new WriteSteps.Write(node, Result.ready(dice.value()));
    }

    /** A step on a node of the given kind, or a plain write if the graph has none. */
    private Step on(Class<? extends Definition> kind, Function<Integer, Step> step) {
        List<Integer> candidates = graph.where(kind::isInstance);
        return candidates.isEmpty() ? set(dice.pick(writables)) : step.apply(dice.pick(candidates));
    }

    private Step read() {
        boolean key = !maps.isEmpty() && dice.oneIn(3);
        return new TurnSteps.Read(
                key ? new Cell(dice.pick(maps), dice.below(Cell.KEYS)) : Cell.of(dice.pickRecent(signals)));
    }

    private Step advance(int client) {
        return new ClientSteps.Advance(client, dice.oneIn(3) ? Long.MAX_VALUE : dice.oneIn(2) ? 1 : dice.between(2, 4));
    }

    private Step start() {
        int id = clients++;
        int node = dice.pickRecent(signals);
        if (!maps.isEmpty() && dice.oneIn(4)) {
            return new ClientSteps.SubscribeToPatches(id, dice.pickRecent(maps));
        }
        return switch (dice.oneIn(2) ? favouriteClient : dice.below(CLIENT_KINDS)) {
            case 0 -> new ClientSteps.Observe(id, node);
            case 1, 5 -> buffered(id, dice.oneIn(2) ? dice.pick(writables) : node);
            case 2, 3, 4 -> new ClientSteps.Subscribe(id, node);
            default -> effect(id);
        };
    }

    /** The model of a buffer takes one value a step, and compares with {@code equals}. */
    private Step buffered(int id, int node) {
        return options.manualStabilization() || graph.nodes().get(node) instanceof Remembering.Near
                ? new ClientSteps.Subscribe(id, node)
                : new ClientSteps.SubscribeBuffered(id, node, dice.between(1, 3), !dice.oneIn(3));
    }

    /** An effect writes only to a source after all that it reads, so every turn comes to rest. */
    private Step effect(int id) {
        int target = dice.pick(sources);
        if (target > 0 && dice.oneIn(3)) {
            return new ClientSteps.StartEffect(id, EffectClient.Timing.IN_TURN, graph.function(target), null, target);
        }
        int all = graph.nodes().size();
        EffectClient.Timing timing =
                dice.oneIn(3) ? dice.pick(List.of(EffectClient.Timing.values())) : EffectClient.Timing.IN_TURN;
        return new ClientSteps.StartEffect(
                id, timing, graph.function(all), dice.oneIn(4) ? graph.function(all) : null, null);
    }
}

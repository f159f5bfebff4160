package dev.weir.model;

import dev.weir.model.Formula.Argument;
import dev.weir.model.Formula.Branch;
import dev.weir.model.Formula.Get;
import dev.weir.model.Formula.Literal;
import dev.weir.model.Formula.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Makes a random graph. Half of the graphs use only one to three kinds of node, because a fault between two kinds shows
 * soonest where the others are absent.
 *
 * <p>A node reads only nodes before it, except inside a <em>knot</em>: a run of nodes that read each other in any
 * direction, so that cycles come and go with the branches. Nothing in a knot catches a failure, which makes the result
 * the same whichever member is pulled first.
 */
final class GraphGenerator {
    private enum Kind {
        SOURCE,
        COMPUTED,
        RUN_OF_MAPS,
        ALARM,
        COMBINED,
        FALLBACK,
        BIND,
        FOLD,
        EXPERT,
        CUTOFF,
        TOTAL_BEHIND_A_CUTOFF,
        REMEMBERING,
        LATE,
        MAP,
        KNOT,
        DEEP
    }

    /** Each one multiplies the worlds that the oracle keeps. */
    private static final int MOST_REMEMBERING = 2;

    private final Dice dice;
    private final List<Definition> nodes = new ArrayList<>();
    private final List<Integer> signals = new ArrayList<>();
    private final List<Integer> maps = new ArrayList<>();

    GraphGenerator(Dice dice) {
        this.dice = dice;
        boolean narrow = dice.oneIn(2);
        List<Kind> kinds = new ArrayList<>(narrow ? List.of() : List.of(Kind.SOURCE, Kind.COMPUTED));
        kinds.addAll(dice.several(narrow ? 1 : 3, narrow ? 3 : 8, () -> dice.pick(List.of(Kind.values()))));
        add(new Sources.Writable(Result.ready(dice.value())));
        for (int i = dice.below(3); i > 0; i--) {
            add(Kind.SOURCE);
        }
        for (int i = dice.between(2, narrow ? 6 : 14); i > 0; i--) {
            add(dice.pick(kinds));
        }
    }

    List<Definition> nodes() {
        return nodes;
    }

    List<Integer> where(Predicate<Definition> test) {
        return IntStream.range(0, nodes.size())
                .filter(node -> test.test(nodes.get(node)))
                .boxed()
                .toList();
    }

    private void add(Definition definition) {
        (definition.isMap() ? maps : signals).add(nodes.size());
        nodes.add(definition);
    }

    private void add(Kind kind) {
        switch (kind) {
            case SOURCE -> add(source());
            case COMPUTED -> add(new Derived.Computed(function(nodes.size())));
            case RUN_OF_MAPS -> addRunOfMaps();
            case ALARM -> addAlarm();
            case COMBINED ->
                add(new Derived.Combined(dice.several(1, 4, this::input), sometimesReading(new Argument())));
            case FALLBACK ->
                add(dice.oneIn(2) ? new Derived.OrElse(input(), dice.value()) : new Derived.OutcomeOf(input()));
            case BIND -> add(bind());
            case FOLD -> add(new Fold(dice.several(0, 5, this::input), refused()));
            case EXPERT -> add(expert(dice.several(1, 3, this::input)));
            case CUTOFF -> addCutoff();
            case TOTAL_BEHIND_A_CUTOFF -> addTotalBehindACutoff();
            case REMEMBERING -> add(remembering());
            case LATE -> add(new Sources.Late(input()));
            case MAP -> addMapOrReader();
            case KNOT -> addKnot();
            case DEEP -> add(dice.oneIn(4) ? new Derived.Deep(input(), dice.between(100, 600)) : source());
        }
    }

    private int input() {
        return dice.pickRecent(signals);
    }

    private int refused() {
        return dice.oneIn(3) ? dice.value() : -1;
    }

    private Definition source() {
        return switch (dice.below(10)) {
            case 0 -> new Sources.Constant(dice.value());
            case 1 -> new Sources.Streamed();
            case 2 -> new Sources.Writable(Result.PENDING);
            default -> new Sources.Writable(Result.ready(dice.value()));
        };
    }

    /** Most links pass every change on, so that one travels far. */
    private void addRunOfMaps() {
        int previous = input();
        for (int i = dice.oneIn(12) ? dice.between(10, 50) : dice.between(1, 4); i > 0; i--) {
            Formula step = new Sum(new Argument(), new Literal(1), dice.oneIn(4) ? 2 : Formula.VALUES);
            add(new Derived.Mapped(
                    previous, dice.oneIn(20) ? new Formula.ThrowOn(dice.value(), step) : sometimesReading(step)));
            previous = nodes.size() - 1;
        }
    }

    /** A map that tells whether its input is high, and a second that reads more only then. */
    private void addAlarm() {
        int measured = dice.oneIn(2) ? dice.pick(where(Sources.Writable.class::isInstance)) : input();
        Formula details = dice.oneIn(3) ? formula(nodes.size()) : new Get(measured);
        Formula high = new Literal(1);
        add(new Derived.Mapped(measured, new Formula.When(3, high, new Formula.When(4, high, new Literal(0)))));
        add(new Derived.Mapped(nodes.size() - 1, new Formula.When(1, details, new Argument())));
    }

    /** Now and then, a function that reads other signals for one of its arguments. */
    private Formula sometimesReading(Formula usual) {
        return dice.oneIn(3) ? new Formula.When(dice.value(), formula(nodes.size()), usual) : usual;
    }

    private static Expert expert(List<Integer> inputs) {
        return new Expert(inputs.stream().distinct().toList());
    }

    /** A fold or an expert node with one input behind a cutoff, and a second cutoff that reads it on one branch. */
    private void addTotalBehindACutoff() {
        List<Integer> sources = where(Sources.Writable.class::isInstance);
        int other = dice.oneIn(3) ? input() : dice.pick(sources);
        add(new Derived.Cutoff(dice.oneIn(3) ? input() : dice.pick(sources)));
        List<Integer> inputs = List.of(nodes.size() - 1, other);
        add(dice.oneIn(3) ? expert(inputs) : new Fold(inputs, -1));
        add(new Derived.Computed(
                new Branch(new Get(dice.pick(sources)), new Get(nodes.size() - 1), new Literal(dice.value()))));
        add(new Derived.Cutoff(nodes.size() - 1));
    }

    /** Often with a second one, whose input is behind the first only on one branch, so that its height changes. */
    private void addCutoff() {
        int source = dice.pick(where(Sources.Writable.class::isInstance));
        add(new Derived.Cutoff(dice.oneIn(2) ? source : input()));
        if (dice.oneIn(2)) {
            add(new Derived.Computed(new Get(nodes.size() - 1)));
            add(new Derived.Computed(new Branch(new Get(source), new Get(nodes.size() - 1), new Get(source))));
            add(new Derived.Cutoff(nodes.size() - 1));
        }
    }

    private Definition bind() {
        int node = nodes.size();
        Formula inner = dice.oneIn(3) ? null : withArgument();
        Formula effect = dice.oneIn(2) ? null : dice.oneIn(3) ? new Get(node) : formula(node);
        return new Bind(input(), dice.several(inner == null ? 1 : 0, 2, this::input), inner, effect);
    }

    private Formula withArgument() {
        return new Sum(new Argument(), formula(nodes.size()), Formula.VALUES);
    }

    private Definition remembering() {
        if (where(Definition::remembers).size() == MOST_REMEMBERING) {
            return new Derived.Cutoff(input());
        }
        return switch (dice.below(3)) {
            case 0 -> new Remembering.Near(input(), dice.oneIn(2));
            case 1 -> new Remembering.KeepLast(input());
            default ->
                dice.oneIn(2) ? new Remembering.Linked(input()) : new Remembering.LinkedToSource(input(), dice.value());
        };
    }

    private void addMapOrReader() {
        if (maps.isEmpty() || dice.oneIn(5)) {
            add(new Maps.WritableMap());
        }
        int map = dice.pickRecent(maps);
        add(
                switch (dice.below(7)) {
                    case 0, 1 -> new Maps.MapValues(map, withArgument());
                    case 2 -> new Maps.Filter(map, withArgument());
                    case 3 -> new Maps.At(map, dice.below(Cell.KEYS));
                    case 4 -> new Maps.Snapshot(map);
                    default -> new Maps.MapFold(map, refused());
                });
    }

    private void addKnot() {
        int first = nodes.size();
        int size = dice.between(2, 6);
        List<Integer> outside = List.copyOf(signals);
        Supplier<Formula> member = () -> new Get(first + dice.below(size));
        Supplier<Formula> other = () -> new Get(dice.pick(outside));
        Supplier<Formula> sometimes = () -> new Branch(
                dice.oneIn(6) ? member.get() : other.get(),
                dice.oneIn(2) ? member.get() : new Sum(member.get(), other.get(), Formula.VALUES),
                dice.oneIn(4) ? member.get() : other.get());
        add(new Derived.Computed(sometimes.get()));
        while (nodes.size() < first + size) {
            int earlier = dice.between(first, nodes.size() - 1);
            add(
                    switch (dice.below(12)) {
                        case 0 -> new Derived.Mapped(earlier, new Argument());
                        case 1 -> new Derived.Cutoff(earlier);
                        case 2 -> new Derived.Combined(List.of(earlier, dice.pick(outside)), new Argument());
                        case 3 -> new Bind(dice.pick(outside), List.of(earlier), sometimes.get(), null);
                        case 4 -> new Fold(List.of(earlier), -1);
                        case 5 -> new Sources.Late(earlier);
                        default -> new Derived.Computed(sometimes.get());
                    });
        }
    }

    /** The whole of a function, which may throw before its first read. */
    Formula function(int limit) {
        Formula formula = formula(limit);
        return dice.oneIn(6)
                ? new Formula.ThrowEarlyOn(dice.value(), dice.pick(before(signals, limit)), formula)
                : formula;
    }

    /** A formula over the nodes before {@code limit}, which is above 0. */
    private Formula formula(int limit) {
        return formula(before(signals, limit), before(maps, limit), dice.between(0, 2));
    }

    private static List<Integer> before(List<Integer> nodes, int limit) {
        return nodes.stream().filter(node -> node < limit).toList();
    }

    private Formula formula(List<Integer> readable, List<Integer> keyed, int depth) {
        if (depth == 0) {
            if (!keyed.isEmpty() && dice.oneIn(3)) {
                return new Formula.Lookup(dice.pickRecent(keyed), dice.oneIn(2) ? 0 : dice.below(Cell.KEYS));
            }
            return dice.oneIn(12) ? new Literal(dice.value()) : new Get(dice.pickRecent(readable));
        }
        Supplier<Formula> part = () -> formula(readable, keyed, dice.below(depth));
        return switch (dice.below(12)) {
            case 0 -> new Formula.Rescue(part.get(), part.get());
            case 1 -> new Formula.ThrowOn(dice.value(), part.get());
            case 2 -> new Formula.Glance(dice.pick(readable), part.get());
            case 3, 4, 5, 6 -> new Sum(part.get(), part.get(), dice.between(2, Formula.VALUES));
            default -> new Branch(part.get(), part.get(), part.get());
        };
    }
}

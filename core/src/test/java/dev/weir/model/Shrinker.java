package dev.weir.model;

import dev.weir.model.TurnSteps.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Cuts a failing scenario down, for as long as some smaller one still fails. */
final class Shrinker {
    private Shrinker() {}

    static Scenario shrink(Scenario failing) {
        Scenario smallest = failing;
        while (true) {
            Optional<Scenario> smaller = smallerThan(smallest)
                    .filter(candidate -> Run.play(candidate).fault().isPresent())
                    .findFirst();
            if (smaller.isEmpty()) {
                return smallest;
            }
            smallest = smaller.get();
        }
    }

    private static Stream<Scenario> smallerThan(Scenario scenario) {
        return Stream.concat(shorter(scenario.steps()).stream().map(scenario::withSteps), simplerGraphs(scenario));
    }

    /** The list without a run of its steps, longest runs first, and then with one group made smaller. */
    private static List<List<Step>> shorter(List<Step> steps) {
        List<List<Step>> candidates = new ArrayList<>();
        for (int length = Integer.highestOneBit(steps.size()); length > 0; length /= 2) {
            for (int end = steps.size(); end >= length; end -= length) {
                candidates.add(replace(steps, end - length, end, List.of()));
            }
        }
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) instanceof Group group) {
                candidates.add(replace(steps, i, i + 1, group.body()));
                for (List<Step> body : shorter(group.body())) {
                    candidates.add(
                            replace(steps, i, i + 1, List.of(new Group(group.kind(), group.throwsAtEnd(), body))));
                }
            }
        }
        return candidates;
    }

    private static List<Step> replace(List<Step> steps, int from, int to, List<Step> with) {
        List<Step> result = new ArrayList<>(steps.subList(0, from));
        result.addAll(with);
        result.addAll(steps.subList(to, steps.size()));
        return result;
    }

    /** Replaces one derived node by a source, or by a computed that passes one of its inputs on. */
    private static Stream<Scenario> simplerGraphs(Scenario scenario) {
        List<Scenario> candidates = new ArrayList<>();
        for (int node : scenario.used()) {
            Definition definition = scenario.node(node);
            if (definition.isMap() || definition.inputs().isEmpty() || isDrivenBySteps(definition)) {
                continue;
            }
            for (int value = 0; value < 2; value++) {
                candidates.add(scenario.withNode(node, new Sources.Writable(Result.ready(value))));
            }
            // Only toward the sources, so that shrinking ends.
            int bound = definition instanceof Derived.Computed plain && plain.formula() instanceof Formula.Get get
                    ? Math.min(node, get.node())
                    : node;
            for (int input : scenario.upstreamOf(definition.inputs())) {
                if (input < bound && !scenario.node(input).isMap()) {
                    candidates.add(scenario.withNode(node, new Derived.Computed(new Formula.Get(input))));
                }
            }
        }
        return candidates.stream();
    }

    private static boolean isDrivenBySteps(Definition definition) {
        return definition instanceof Sources.Late
                || definition instanceof Expert
                || definition instanceof Remembering.Editable;
    }
}

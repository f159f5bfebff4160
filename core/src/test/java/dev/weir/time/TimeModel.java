package dev.weir.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.SignalClock;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;

/**
 * A random graph of signals of small numbers, each beside a plain account of what it must show. Nothing here is cached or
 * scheduled: a value is worked out from the inputs, the time in whole seconds, and what was noted at the ends of turns.
 */
final class TimeModel {
    int now;

    private final SignalGraph graph;
    private final Random random;
    private final List<String> story;
    private final List<Node> nodes = new ArrayList<>();
    private final List<WritableSignal<Integer>> writables = new ArrayList<>();
    private final int[] written = new int[2];

    TimeModel(SignalGraph graph, Random random, List<String> story) {
        this.graph = graph;
        this.random = random;
        this.story = story;
        for (int i = 0; i < written.length; i++) {
            int index = i;
            writables.add(graph.signal(0));
            add("input", new Node(writables.get(i), () -> written[index]));
        }
        for (int i = 0; i < 7; i++) {
            addAnyNode();
        }
    }

    static Instant instant(int second) {
        return TimeFixture.second(second);
    }

    private void addAnyNode() {
        SignalClock clock = graph.clock();
        Node a = anyNode();
        Node b = anyNode();
        int span = 1 + random.nextInt(5);
        Duration duration = Duration.ofSeconds(span);
        switch (random.nextInt(10)) {
            case 0 ->
                add("at " + 5 * span, new Node(asNumber(clock.at(instant(5 * span))), () -> now >= 5 * span ? 1 : 0));
            case 1 ->
                add(
                        "every " + span,
                        new Node(
                                clock.every(duration)
                                        .map(tick -> (int) Duration.between(instant(0), tick)
                                                        .toSeconds()
                                                / span
                                                % 3),
                                () -> now / span % 3));
            case 2 ->
                add(
                        "steps " + span,
                        new Node(
                                clock.steps(0, new TreeMap<>(Map.of(instant(span), 2, instant(6 * span), 1))),
                                () -> now < span ? 0 : now < 6 * span ? 2 : 1));
            case 3, 4 ->
                add(
                        "sum of " + a + " and " + b,
                        new Node(
                                a.signal.combine(b.signal, (x, y) -> (x + y) % 3),
                                () -> (a.value() + b.value()) % 3,
                                a,
                                b));
            case 5, 6 -> add("debounce " + span + " of " + a, new Debounce(a, span));
            case 7, 8 -> add("heldFor " + span + " of " + a, new HeldFor(a, span));
            default -> add("freezeWhen of " + a, new FreezeWhen(a));
        }
    }

    private static Signal<Integer> asNumber(Signal<Boolean> flag) {
        return flag.map(on -> on ? 1 : 0);
    }

    private void add(String description, Node node) {
        node.name = "n" + nodes.size();
        nodes.add(node);
        story.add(node + " = " + description);
    }

    Node anyNode() {
        return nodes.get(random.nextInt(nodes.size()));
    }

    void writeAnything() {
        int index = random.nextInt(written.length);
        written[index] = random.nextInt(3);
        story.add("  n" + index + " := " + written[index]);
        writables.get(index).set(written[index]);
    }

    /** What an unobserved {@code freezeWhen} has seen depends on which pulls reach it, so no read goes through one. */
    void checkAnyRead() {
        Node node = anyNode();
        if (node.isPredictable()) {
            story.add("  read " + node);
            assertThat(node.signal.get()).as("%s at second %d", node, now).isEqualTo(node.value());
        }
    }

    /** Returns what puts the inputs and the time back. */
    Runnable save() {
        int[] values = written.clone();
        int time = now;
        return () -> {
            System.arraycopy(values, 0, written, 0, values.length);
            now = time;
        };
    }

    /** {@code moves} is false for a turn of a manual graph that does not stabilize. */
    void endTurn(List<Node> watched, boolean moves) {
        // Twice, because a node that freezes lets go of its input.
        for (int round = 0; round < 2; round++) {
            Set<Node> observed = new HashSet<>();
            watched.forEach(node -> node.addWithInputsTo(observed));
            for (Node node : nodes) {
                boolean before = node.observed;
                node.observed = observed.contains(node);
                if (node.observed && (moves || !before)) {
                    node.look();
                } else if (!node.observed) {
                    node.forget();
                }
            }
        }
    }

    static class Node {
        final Signal<Integer> signal;
        boolean observed;

        private final IntSupplier formula;
        private final List<Node> inputs;
        private String name;

        Node(Signal<Integer> signal, IntSupplier formula, Node... inputs) {
            this.signal = signal;
            this.formula = formula;
            this.inputs = List.of(inputs);
        }

        int value() {
            return formula.getAsInt();
        }

        List<Node> inputs() {
            return inputs;
        }

        void look() {}

        void forget() {}

        boolean isPredictable() {
            return inputs().stream().allMatch(Node::isPredictable);
        }

        final void addWithInputsTo(Set<Node> all) {
            if (all.add(this)) {
                inputs().forEach(input -> input.addWithInputsTo(all));
            }
        }

        @Override
        public final String toString() {
            return name;
        }
    }

    private final class Debounce extends Node {
        private final Node input;
        private final int span;
        private Integer shown;
        private int latest;
        private int latestSince;

        Debounce(Node input, int span) {
            super(input.signal.debounce(Duration.ofSeconds(span)), input::value, input);
            this.input = input;
            this.span = span;
        }

        @Override
        int value() {
            return shown == null ? input.value() : now >= latestSince + span ? latest : shown;
        }

        @Override
        void look() {
            boolean changed = shown == null || latest != input.value();
            shown = value();
            if (changed) {
                latest = input.value();
                latestSince = now;
            }
        }

        @Override
        void forget() {
            shown = null;
        }
    }

    private final class HeldFor extends Node {
        private final int span;
        private Integer since;

        /** Its test reads a signal that never freezes, so that it never does either, and is false again once it is left. */
        HeldFor(Node input, int span) {
            super(
                    asNumber(input.signal.heldFor(n -> writables.get(0).get() >= 0 && n > 0, Duration.ofSeconds(span))),
                    input::value,
                    input);
            this.span = span;
        }

        @Override
        int value() {
            return super.value() > 0 && since != null && now >= since + span ? 1 : 0;
        }

        @Override
        void look() {
            if (super.value() == 0) {
                since = null;
            } else if (since == null) {
                since = now;
            }
        }

        @Override
        void forget() {
            since = null;
        }
    }

    private static final class FreezeWhen extends Node {
        private boolean frozen;

        FreezeWhen(Node input) {
            super(input.signal.freezeWhen(n -> n == 2), input::value, input);
        }

        @Override
        int value() {
            return frozen ? 2 : super.value();
        }

        @Override
        List<Node> inputs() {
            return frozen ? List.of() : super.inputs();
        }

        @Override
        void look() {
            frozen = value() == 2;
        }

        @Override
        boolean isPredictable() {
            return frozen || (observed && super.isPredictable());
        }
    }
}

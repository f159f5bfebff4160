package dev.weir.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A graph and a history. Only the nodes that the steps can reach are built. */
final class Scenario {
    /** How the graph is built. */
    record Options(boolean debug, boolean manualStabilization) {}

    private final Options options;
    private final List<Definition> nodes;
    private final List<Step> steps;
    /** For each node, itself and every node that it may ever read. */
    private final BitSet[] upstream;

    private final Set<Integer> used;
    private final List<Cell> cells;

    Scenario(Options options, List<Definition> nodes, List<Step> steps) {
        this.options = options;
        this.nodes = List.copyOf(nodes);
        this.steps = List.copyOf(steps);
        this.upstream = new BitSet[nodes.size()];
        this.used =
                upstreamOf(steps.stream().flatMap(step -> step.nodes().stream()).toList());
        this.cells = used.stream().flatMap(node -> cellsOf(node).stream()).toList();
    }

    static Scenario generate(long seed) {
        Dice dice = new Dice(seed);
        Options options = new Options(dice.oneIn(2), dice.oneIn(6));
        GraphGenerator graph = new GraphGenerator(dice);
        return new Scenario(options, graph.nodes(), new StepGenerator(dice, graph, options).history());
    }

    Options options() {
        return options;
    }

    List<Step> steps() {
        return steps;
    }

    Definition node(int node) {
        return nodes.get(node);
    }

    int size() {
        return nodes.size();
    }

    boolean hasMaps() {
        return cells.size() > used.size();
    }

    /** In ascending order, which is the order of building. */
    Set<Integer> used() {
        return used;
    }

    List<Cell> cells() {
        return cells;
    }

    List<Cell> cellsOf(int node) {
        return node(node).isMap() ? Cell.keysOf(node) : List.of(Cell.of(node));
    }

    /** The roots and every node that they may ever read. */
    Set<Integer> upstreamOf(Collection<Integer> roots) {
        BitSet reached = new BitSet();
        roots.forEach(root -> reached.or(upstreamOf(root)));
        return reached.stream().boxed().collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether {@code other} is the node itself, or one that it may ever read, however indirectly. */
    boolean mayRead(int node, int other) {
        return upstreamOf(node).get(other);
    }

    private BitSet upstreamOf(int root) {
        if (upstream[root] == null) {
            BitSet reached = new BitSet();
            Deque<Integer> left = new ArrayDeque<>(List.of(root));
            while (!left.isEmpty()) {
                int node = left.pop();
                if (!reached.get(node)) {
                    reached.set(node);
                    left.addAll(nodes.get(node).inputs());
                }
            }
            upstream[root] = reached;
        }
        return upstream[root];
    }

    Scenario withSteps(List<Step> others) {
        return new Scenario(options, nodes, others);
    }

    Scenario withNode(int node, Definition definition) {
        List<Definition> others = new ArrayList<>(nodes);
        others.set(node, definition);
        return new Scenario(options, others, steps);
    }

    String describeGraph() {
        return options + "\n"
                + used.stream().map(node -> "n" + node + " = " + node(node)).collect(Collectors.joining("\n"));
    }
}

package dev.weir;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Ways to pass a number on unchanged, each through another kind of node. */
enum Route {
    DIRECT,
    MAP,
    COMPUTED,
    CUTOFF,
    BIND,
    FOLD,
    FOLD_OF_A_FOLD,
    EXPERT,
    MAP_VALUES,
    SHARED_RANKING,
    SHARED_GROUPS,
    BIND_EACH;

    Signal<Integer> from(Signal<Integer> input) {
        SignalGraph graph = input.graph();
        return switch (this) {
            case DIRECT -> input;
            case MAP -> input.map(x -> x + 1).map(x -> x - 1);
            case COMPUTED -> graph.computed(input::get);
            case CUTOFF -> input.cutoff(Equality.natural());
            case BIND -> input.bind(x -> graph.computed(() -> x));
            case FOLD -> sum(graph, List.of(input));
            case FOLD_OF_A_FOLD -> FOLD.from(FOLD.from(input));
            case EXPERT -> {
                AtomicReference<Integer> told = new AtomicReference<>();
                ExpertNode<Integer> expert = graph.expert(told::get);
                expert.addDependency(input, told::set);
                yield expert;
            }
            case MAP_VALUES -> sum(oneKey(graph).mapValues((key, zero) -> input.get()));
            case SHARED_RANKING -> {
                Ranking<String, Integer> ranking =
                        oneKey(graph).mapValues((key, zero) -> input.get()).sorted(Integer::compare);
                yield ranking.top(1)
                        .combine(
                                ranking.rankOf("only"),
                                (top, rank) -> top.get(0).getValue());
            }
            case SHARED_GROUPS -> {
                Groups<String, String, Integer> groups =
                        oneKey(graph).mapValues((key, zero) -> input.get()).groupBy((key, x) -> key);
                yield sum(groups.group("only")).combine(sum(groups.group("none")), Integer::sum);
            }
            case BIND_EACH -> sum(oneKey(graph).bindEach((key, zero) -> input));
        };
    }

    private static SignalMap<String, Integer> oneKey(SignalGraph graph) {
        WritableSignalMap<String, Integer> map = graph.signalMap();
        map.put("only", 0);
        return map;
    }

    private static Signal<Integer> sum(SignalMap<String, Integer> map) {
        return map.fold(0, Integer::sum, (sum, x) -> sum - x);
    }

    static Signal<Integer> sum(SignalGraph graph, List<? extends Signal<Integer>> inputs) {
        return graph.fold(inputs, 0, Integer::sum, (sum, x) -> sum - x);
    }
}

package dev.weir.spring;

import dev.weir.GraphStats;
import dev.weir.SignalGraph;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.List;
import java.util.function.ToLongFunction;
import org.springframework.beans.factory.ListableBeanFactory;

/** Publishes the {@link GraphStats} of every graph bean. The tag is the bean's name, as graphs may share a name. */
final class GraphMeters implements MeterBinder {

    private record Total(String name, String description, ToLongFunction<GraphStats> read) {}

    private static final List<Total> TOTALS = List.of(
            new Total("weir.turns", "Turns taken", GraphStats::turns),
            new Total("weir.writes", "Writes made", GraphStats::writes),
            // Not "created": Prometheus reserves that suffix and strips it.
            new Total("weir.nodes.added", "Nodes created", GraphStats::created),
            new Total("weir.nodes.recomputed", "Nodes recomputed", GraphStats::recomputed),
            new Total("weir.nodes.changed", "Nodes whose value changed", GraphStats::changed),
            new Total("weir.nodes.invalidated", "Nodes invalidated", GraphStats::invalidated),
            new Total("weir.nodes.visited", "Nodes visited while propagating changes", GraphStats::visited),
            new Total("weir.nodes.became.observed", "Nodes that became observed", GraphStats::becameObserved),
            new Total("weir.nodes.became.unobserved", "Nodes that became unobserved", GraphStats::becameUnobserved));

    private final ListableBeanFactory beans;

    GraphMeters(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        beans.getBeansOfType(SignalGraph.class, false, true).forEach((name, graph) -> bind(name, graph, registry));
    }

    private static void bind(String beanName, SignalGraph graph, MeterRegistry registry) {
        for (Total total : TOTALS) {
            FunctionCounter.builder(
                            total.name(), graph, g -> (double) total.read().applyAsLong(g.stats()))
                    .description(total.description())
                    .tag("graph", beanName)
                    .register(registry);
        }
        Gauge.builder("weir.backlog", graph, g -> (double) g.stats().backlog())
                .description("Posted writes that wait for their turn")
                .tag("graph", beanName)
                .register(registry);
    }
}

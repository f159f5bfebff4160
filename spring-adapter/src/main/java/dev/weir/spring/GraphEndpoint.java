package dev.weir.spring;

import static java.util.stream.Collectors.joining;

import dev.weir.SignalGraph;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;

/**
 * Draws what is observed in the graph beans, as Graphviz DOT with no values in it.
 *
 * <p>Drawing waits for the graph. Actuator moves operations that return no publisher off the event loop.
 */
@Endpoint(id = "weir")
final class GraphEndpoint {

    private static final String TEXT = "text/plain;charset=UTF-8";
    private static final String GRAPHVIZ = "text/vnd.graphviz;charset=UTF-8";

    private final ListableBeanFactory beans;

    GraphEndpoint(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @ReadOperation(produces = {TEXT, GRAPHVIZ})
    String drawAll() {
        return graphs().values().stream().map(graph -> graph.toDot()).collect(joining("\n"));
    }

    /** Null, which Actuator turns into 404, if no graph bean has that name. */
    @ReadOperation(produces = {TEXT, GRAPHVIZ})
    @Nullable
    String draw(@Selector String beanName) {
        SignalGraph graph = graphs().get(beanName);
        return graph == null ? null : graph.toDot();
    }

    private Map<String, SignalGraph> graphs() {
        return beans.getBeansOfType(SignalGraph.class, false, true);
    }
}

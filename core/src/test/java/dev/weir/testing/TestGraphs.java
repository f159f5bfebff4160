package dev.weir.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Makes the graphs of a test and closes them afterwards. The test fails if an error reached the handler of one of them
 * and the test did not take it.
 *
 * <pre>{@code
 * @RegisterExtension
 * final TestGraphs graphs = new TestGraphs();
 *
 * final SignalGraph graph = graphs.create();
 * }</pre>
 */
public final class TestGraphs implements AfterEachCallback {
    private final Queue<SignalGraph> graphs = new ConcurrentLinkedQueue<>();
    private final Queue<Throwable> errors = new ConcurrentLinkedQueue<>();

    /** A graph that checks its invariants after every turn. */
    public SignalGraph create() {
        return create(builder -> builder);
    }

    /** A graph that checks its invariants after every turn, with further settings. */
    public SignalGraph create(UnaryOperator<SignalGraph.Builder> settings) {
        return createUnchecked(builder -> settings.apply(builder.debug()));
    }

    /** A graph without the invariant check, which takes time in proportion to the graph on every turn. */
    public SignalGraph createUnchecked() {
        return createUnchecked(builder -> builder);
    }

    /** A graph without the invariant check, with further settings. */
    public SignalGraph createUnchecked(UnaryOperator<SignalGraph.Builder> settings) {
        SignalGraph graph =
                settings.apply(SignalGraph.builder().errorHandler(errors::add)).build();
        graphs.add(graph);
        return graph;
    }

    /** The errors that have been reported and not yet taken, oldest first. */
    public List<Throwable> errors() {
        return List.copyOf(errors);
    }

    /** Returns the errors reported so far, oldest first, and counts them as expected. */
    public List<Throwable> takeErrors() {
        List<Throwable> taken = new ArrayList<>();
        for (Throwable error = errors.poll(); error != null; error = errors.poll()) {
            taken.add(error);
        }
        return taken;
    }

    /** Asserts that exactly one error has been reported, and takes it. */
    public Throwable takeError() {
        List<Throwable> taken = takeErrors();
        assertThat(taken).as("errors sent to the handler").hasSize(1);
        return taken.get(0);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        // On a thread of its own, so that a test that left a graph stuck fails instead of hanging the build.
        Background.run(() -> graphs.forEach(SignalGraph::close)).join();
        List<Throwable> unexpected = takeErrors();
        if (!unexpected.isEmpty()) {
            AssertionError failure =
                    new AssertionError("Unexpected errors reached the handler: " + unexpected, unexpected.get(0));
            unexpected.stream().skip(1).forEach(failure::addSuppressed);
            throw failure;
        }
    }
}

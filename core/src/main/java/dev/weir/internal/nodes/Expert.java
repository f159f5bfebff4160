package dev.weir.internal.nodes;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.FanInNode;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.graph.Writable;
import dev.weir.internal.runtime.Ownership;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A fan-in node whose inputs and callbacks are the user's. */
public final class Expert extends FanInNode {
    private final Ownership ownership;
    private final Supplier<? extends @Nullable Object> function;
    /** The dependencies that have no value, or whose callback threw, with the state that this gives the node. */
    private final Map<Dependency, NoValue> troubled = new LinkedHashMap<>();

    private final List<Dependency> failedCallbacks = new ArrayList<>(0);
    private final List<Listener> listeners = new ArrayList<>(0);
    /** Changes with every edit, so that a node which found a cycle through this one has something to depend on. */
    private final Writable edits = new Writable(graph, null, null);

    private boolean invalidated;

    public Expert(GraphState graph, Ownership ownership, Supplier<? extends @Nullable Object> function) {
        super(graph, null);
        this.ownership = ownership;
        this.function = function;
    }

    public Input addDependency(Producer source, Consumer<@Nullable Object> onChange) {
        if (invalidated || is(INVALID)) {
            throw new IllegalStateException("Cannot add a dependency to " + describe() + ": it is invalid.");
        }
        Dependency dependency = new Dependency(source, this, onChange);
        edit(() -> note(dependency));
        return dependency;
    }

    public void removeDependency(Input dependency) {
        if (!dependency.isRemoved()) {
            edit(() -> {
                remove(dependency);
                if (troubled.remove((Dependency) dependency) != null && graph.isComputing()) {
                    graph.host.defer(edits::touch); // It may have been part of a cycle.
                }
            });
        }
    }

    public void makeStale() {
        edit(() -> {});
    }

    public void invalidate() {
        edit(() -> {
            graph.invalidated += invalidated ? 0 : 1;
            invalidated = true;
        });
    }

    /** Makes a change and has the function run. A node that a pull has already passed is changed after the pull. */
    private void edit(Runnable change) {
        if (is(INVALID)) {
            return;
        }
        if (!graph.isComputing()) {
            change.run();
            flagDirty();
            edits.touch();
        } else if (is(STALE) && !isCurrent()) {
            change.run();
            flagDirty();
        } else {
            graph.host.defer(() -> edit(change));
        }
    }

    public void onObservabilityChange(Consumer<Boolean> callback) {
        listeners.add(new Listener(callback));
        graph.host.defer(this::tellListeners);
    }

    @Override
    protected @Nullable Object compute() {
        read(edits);
        retryFailedCallbacks();
        Object result = invalidated ? null : gatherAndRun();
        return invalidated ? invalid("because invalidate() was called on it.") : result;
    }

    private @Nullable Object gatherAndRun() {
        NoValue trouble = gatherTrouble();
        if (trouble != null || invalidated) {
            return trouble;
        }
        Object result;
        try {
            result = function.get();
        } finally {
            trouble = gatherTrouble(); // The function may have added dependencies.
        }
        return trouble != null ? trouble : result;
    }

    private @Nullable NoValue gatherTrouble() {
        NoValue cycle = gather();
        return cycle != null || troubled.isEmpty()
                ? cycle
                : troubled.values().iterator().next();
    }

    private void retryFailedCallbacks() {
        for (Dependency dependency : failedCallbacks) {
            dependency.seen = Edge.NEVER;
            note(dependency);
        }
        failedCallbacks.clear();
    }

    @Override
    protected void inputChanged(Input input) {
        Dependency dependency = (Dependency) input;
        Object state = dependency.source.state();
        if (state instanceof NoValue none) {
            troubled.put(dependency, none);
            return;
        }
        troubled.remove(dependency);
        try {
            dependency.onChange.accept(state);
        } catch (Throwable error) {
            if (!dependency.isRemoved()) {
                troubled.put(dependency, graph.stateAfter(error, this));
                failedCallbacks.add(dependency);
            }
        }
    }

    @Override
    protected boolean isLeftBehind() {
        return hasInputReadHalfway();
    }

    @Override
    protected boolean canFreeze() {
        return false;
    }

    /** The callbacks cannot be undone. They are told of the restored values instead, and the function runs again. */
    @Override
    protected void undone() {
        flagDirty();
    }

    @Override
    protected void observedChanged() {
        super.observedChanged();
        if (!listeners.isEmpty()) {
            graph.host.defer(this::tellListeners);
        }
    }

    private void tellListeners() {
        for (Listener listener : List.copyOf(listeners)) {
            boolean observed = is(OBSERVED) && !is(INVALID);
            if (listener.told != observed) {
                listener.told = observed;
                ownership.runIsolated(() -> listener.callback.accept(observed));
            }
        }
    }

    @Override
    protected NoValue invalid(String reason) {
        troubled.clear();
        graph.host.defer(this::tellListeners);
        return super.invalid(reason);
    }

    @Override
    public String kind() {
        return "expert";
    }

    private static final class Dependency extends Input {
        private final Consumer<@Nullable Object> onChange;

        Dependency(Producer source, Expert node, Consumer<@Nullable Object> onChange) {
            super(source, node);
            this.onChange = onChange;
        }
    }

    private static final class Listener {
        private final Consumer<Boolean> callback;
        private boolean told;

        Listener(Consumer<Boolean> callback) {
            this.callback = callback;
        }
    }
}

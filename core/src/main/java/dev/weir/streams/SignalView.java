package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.SignalMap;
import dev.weir.internal.delivery.Updates;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.nodes.CombinedMany;
import dev.weir.internal.runtime.Facade;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.tables.MapHandle;
import dev.weir.internal.tables.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Named signals and maps that are sent together, so that a subscriber never holds parts from different moments and is
 * sent only those that changed. {@link StreamSignals#frames(SignalView)} publishes one.
 *
 * <pre>{@code
 * SignalView view = SignalView.of(graph).with("total", total).with("regions", online);
 * }</pre>
 *
 * <p>A view is immutable and needs no closing. Any thread may use it, and no method here waits. Its subscribers share
 * work, so make it once rather than for each of them.
 */
public final class SignalView {
    private final SignalGraph graph;
    private final GraphState state;
    private final List<ViewPart> parts;

    // Made on first use: most views are only a step on the way to one with more parts.
    private final AtomicReference<@Nullable SharedFrames> frames = new AtomicReference<>();
    private final AtomicReference<@Nullable Signal<Map<String, @Nullable Object>>> snapshot = new AtomicReference<>();

    private SignalView(SignalGraph graph, List<ViewPart> parts) {
        this.graph = graph;
        this.state = Facade.kernelOf(graph).graph;
        this.parts = parts;
    }

    /**
     * Starts a view.
     *
     * @param graph the graph of all its parts
     * @return a view with no parts
     */
    public static SignalView of(SignalGraph graph) {
        return new SignalView(graph, List.of());
    }

    /**
     * Adds a signal, which is sent whole when it has changed. Its value may be null.
     *
     * @param name any text
     * @param signal a signal of the view's graph
     * @return a new view
     * @throws IllegalArgumentException if the name is taken, or the signal belongs to another graph
     */
    public SignalView with(String name, Signal<?> signal) {
        requireNew(name);
        return with(new ViewPart.OfSignal(name, Handle.nodeOf(signal, "signal", state)));
    }

    /**
     * Adds a map, which is sent as patches.
     *
     * @param name any text
     * @param map a map of the view's graph
     * @return a new view
     * @throws IllegalArgumentException if the name is taken, or the map belongs to another graph
     */
    public SignalView with(String name, SignalMap<?, ?> map) {
        requireNew(name);
        Table table = MapHandle.tableOf(map);
        if (map.graph() != graph) {
            throw new IllegalArgumentException("The map for '" + name + "' belongs to another graph, '"
                    + map.graph().name() + "', and cannot be in a view of graph '" + graph.name()
                    + "'. Bridge it with patches(...) and feed(...).");
        }
        return with(new ViewPart.OfMap(name, map, table));
    }

    /**
     * All the parts as one value, for a reader that wants the present state and not a stream of changes. A map is there as
     * its {@linkplain SignalMap#snapshot snapshot}, so a change costs as much as that does. Like {@code Signals.combine}, it
     * observes every part, and is pending or failed as the first part that is not ready.
     *
     * @return a signal of an unmodifiable map from names to values, in the order in which the parts were added
     */
    public Signal<Map<String, @Nullable Object>> snapshot() {
        return this.<Signal<Map<String, @Nullable Object>>>once(snapshot, () -> {
            List<Producer> values = parts.stream().map(ViewPart::value).toList();
            return NoValue.asValue(Facade.kernelOf(graph).facade.signalFor(combined(values, () -> byName(values))));
        });
    }

    private Map<String, @Nullable Object> byName(List<Producer> values) {
        Map<String, @Nullable Object> named = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            named.put(parts.get(i).name(), values.get(i).state());
        }
        return Collections.unmodifiableMap(named);
    }

    SignalGraph graph() {
        return graph;
    }

    /** Makes what each subscriber needs to be sent frames. */
    Supplier<Updates> newUpdates() {
        SharedFrames shared = once(frames, () -> new SharedFrames(anyChange()));
        return () -> new FrameUpdates(parts, shared);
    }

    /** A node that changes whenever a part does, and copies no map. While it is current, the parts are of one moment. */
    private Producer anyChange() {
        return combined(parts.stream().map(ViewPart::changes).toList(), () -> true);
    }

    private Producer combined(List<Producer> inputs, Supplier<Object> whenReady) {
        // Each part has an equality of its own, which comparing the results would overrule.
        return new CombinedMany(state, inputs, whenReady, (before, after) -> false);
    }

    private void requireNew(String name) {
        requireNonNull(name, "name must not be null");
        if (parts.stream().anyMatch(part -> part.name().equals(name))) {
            throw new IllegalArgumentException(
                    "The view already has a part named '" + name + "'. Give each part a name of its own.");
        }
    }

    private SignalView with(ViewPart part) {
        List<ViewPart> more = new ArrayList<>(parts);
        more.add(part);
        return new SignalView(graph, List.copyOf(more));
    }

    /** What is made belongs to the view, and must outlive a bind run that happens to ask first. */
    private <T> T once(AtomicReference<@Nullable T> slot, Supplier<T> make) {
        if (slot.get() == null) {
            slot.compareAndSet(null, graph.unowned(make));
        }
        return requireNonNull(slot.get());
    }

    /** It reads no part, so it is safe in a debugger or a log. */
    @Override
    public String toString() {
        return "SignalView" + parts.stream().map(ViewPart::name).toList();
    }
}

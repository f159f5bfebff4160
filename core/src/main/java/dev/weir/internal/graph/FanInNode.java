package dev.weir.internal.graph;

import java.util.ArrayList;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A derived node with many {@linkplain Input inputs}, which learns which of them changed. Folds, derived maps and expert
 * nodes are all fan-in nodes.
 *
 * <p>A mark that arrives over an input notes it, so an observed one does work only for those. An unobserved one gets
 * no marks, and has to look at them all.
 */
public abstract class FanInNode extends Derived {
    private static final int FEW = 64;

    @Nullable
    Input firstInput;

    private @Nullable Input lastInput;
    private ArrayList<Input> noted = new ArrayList<>();
    /** How many of the noted inputs the check in progress has passed. */
    private int checked;

    private boolean anyChanged;
    private int removedWhileNoted;

    /** Above every input, as far as they have been pulled. One that rises is stale first, and so is noted. */
    private long inputHeight;

    /** Whether this pull has taken an input that a write of this turn changed. */
    private boolean tookWrite;

    protected FanInNode(GraphState graph, @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(graph, equality);
        set(FAN_IN | OWN_CHECK);
    }

    /** Told of an input whose source has a new state. It runs untracked, and {@code seen} is still the old stamp. */
    protected abstract void inputChanged(Input input);

    /** Told, while observed, that an input's value is about to be changed in place. It runs untracked. */
    protected void beforeMutation(Input input) {}

    /** Has the input looked at when the node is next pulled. This is also how an input is added. */
    protected final void note(Input input) {
        if (!input.noted) {
            input.noted = true;
            noted.add(input);
        }
    }

    protected final void remove(Input input) {
        input.removed = true;
        detach(input);
        // Inputs that come and go between pulls must not pile up.
        if (input.noted && ++removedWhileNoted > noted.size() / 2 && !is(ACTIVE)) {
            noted.removeIf(Input::isRemoved);
            removedWhileNoted = 0;
        }
    }

    /**
     * From {@link #compute}: pulls the noted inputs, and calls {@link #inputChanged} for those that changed. The rest of
     * the run is untracked, and is not abandoned. Returns the failure if an input closes a cycle, and otherwise null.
     */
    protected final @Nullable NoValue gather() {
        graph.pauseTracking();
        for (int i = 0; i < noted.size(); i++) {
            Input input = noted.get(i);
            if (!input.removed && !input.source.is(ACTIVE)) {
                Puller.refresh(input.source);
            }
        }
        graph.depthLimiter.forbidUnwinding();
        NoValue cycle = null;
        int kept = 0;
        for (int i = 0; i < noted.size(); i++) {
            Input input = noted.get(i);
            if (input.removed) {
                continue;
            }
            if (input.source.is(ACTIVE)) {
                detach(input);
                noted.set(kept++, input);
                cycle = Cycles.close((Derived) input.source);
            } else {
                take(input);
            }
        }
        keepNoted(kept);
        return cycle;
    }

    private void take(Input input) {
        graph.visited++;
        Puller.refresh(input.source);
        if (input.removed) {
            return;
        }
        input.noted = false;
        attach(input);
        inputHeight = Math.max(inputHeight, input.source.heightAbove());
        if (graph.baselines.isChanged(input.source)) {
            tookWrite = true;
            if (graph.undo.isOpen()) {
                // The run that makes up for this one may find no change here, but has to know what it is computed from.
                graph.undo.onRollBack(() -> note(input));
            }
        }
        if (input.hasChanged()) {
            inputChanged(input);
            input.seen = input.source.stamp;
        }
    }

    private void keepNoted(int count) {
        removedWhileNoted = 0;
        if (noted.size() > FEW) {
            noted = new ArrayList<>(noted.subList(0, count));
        }
        while (noted.size() > count) {
            noted.remove(noted.size() - 1);
        }
    }

    @Override
    protected final void beginCheck() {

        checked = 0;
        anyChanged = false;
        tookWrite = false;
        if (!is(OBSERVED)) {
            noteAll();
        }
    }

    @Override
    protected final @Nullable Derived check() {
        Derived needed = super.check();
        if (needed != null || is(DIRTY)) {
            return needed;
        }
        for (; checked < noted.size(); checked++) {
            Input input = noted.get(checked);
            if (!input.removed) {
                boolean stale = !input.source.isCurrent();
                if (stale && !input.source.is(ACTIVE)) {
                    return (Derived) input.source;
                }
                inputHeight = Math.max(inputHeight, input.source.heightAbove());
                anyChanged |= stale || !input.attached || input.hasChanged();
            }
        }
        if (anyChanged) {
            set(DIRTY);
        } else {
            noted.forEach(input -> input.noted = false);
            keepNoted(0);
        }
        return null;
    }

    @Override
    protected final long neededHeight() {
        return Math.max(inputHeight, super.neededHeight());
    }

    @Override
    protected boolean followsWrite() {
        return tookWrite || (firstSource != null && super.followsWrite());
    }

    /** As {@link #isLeftBehind}, for the inputs. A subclass whose next run makes up for a lost state may go by it. */
    protected final boolean hasInputReadHalfway() {
        if (!is(OBSERVED)) {
            noteAll();
        }
        return noted.stream().anyMatch(input -> input.attached && graph.baselines.wasReadHalfway(input));
    }

    @Override
    protected boolean isLeftBehind() {
        return false;
    }

    @Override
    protected void observedChanged() {
        if (is(OBSERVED) && is(STALE)) {
            noteAll();
        }
    }

    @Override
    protected NoValue invalid(String reason) {
        while (firstInput != null) {
            remove(firstInput);
        }
        noted.forEach(input -> input.removed = true);
        keepNoted(0);
        return super.invalid(reason);
    }

    @Override
    public final @Nullable Edge firstEdge() {
        return firstSource != null ? firstSource : firstInput;
    }

    private void noteAll() {
        for (Input input = firstInput; input != null; input = (Input) input.nextSource) {
            note(input);
        }
    }

    private void attach(Input input) {
        if (input.attached) {
            return;
        }
        if (graph.undo.isOpen()) {
            // Left in place, it could close a cycle with the edges that are put back.
            graph.undo.onRollBack(() -> {
                detach(input);
                note(input);
            });
        }
        input.attached = true;
        input.previousInput = lastInput;
        if (lastInput == null) {
            firstInput = input;
        } else {
            lastInput.nextSource = input;
        }
        lastInput = input;
        if (is(OBSERVED)) {
            graph.linker.link(input);
        }
    }

    private void detach(Input input) {
        if (!input.attached) {
            return;
        }
        Input before = input.previousInput;
        Input after = (Input) input.nextSource;
        if (before == null) {
            firstInput = after;
        } else {
            before.nextSource = after;
        }
        if (after == null) {
            lastInput = before;
        } else {
            after.previousInput = before;
        }
        input.attached = false;
        input.previousInput = null;
        input.nextSource = null;
        graph.linker.unlink(input);
    }
}

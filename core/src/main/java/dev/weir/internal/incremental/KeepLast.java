package dev.weir.internal.incremental;

import dev.weir.internal.graph.Follower;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** Follows its input, but shows the last value it has seen while that is pending. */
public final class KeepLast extends Follower {
    private final Producer input;
    private @Nullable Object kept = NoValue.PENDING;

    /** Whether the kept value ended a pending state in this turn, and no effect can have seen it. */
    private boolean passing;

    public KeepLast(Producer input) {
        super(input.kernel);
        this.input = input;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = follow(input);
        if (!(state instanceof NoValue)) {
            keep(state);
            watchWhetherItStays();
        } else if (state == NoValue.PENDING) {
            forgetPassingValue();
            return kept;
        }
        return state;
    }

    /** Deferred work runs before the next effect, so a value that is current then is there to be seen. */
    private void watchWhetherItStays() {
        passing = kernel.baselines.stateBefore(input) == NoValue.PENDING;
        if (passing) {
            kernel.deferred.add(() -> passing &= !kernel.puller.isCurrent(this));
        }
    }

    /** A value that came and went within one batch, before any effect could act on it, never was. */
    private void forgetPassingValue() {
        if (passing && kernel.baselines.hasReturned(input)) {
            keepAgain(kernel.baselines.stateBefore(this));
        }
    }

    @Override
    protected void rewound() {
        keepAgain(state());
    }

    private void keepAgain(@Nullable Object earlier) {
        if (NoValue.errorOf(earlier) == null) {
            keep(earlier == NoValue.UNSET ? NoValue.PENDING : earlier);
        }
    }

    private void keep(@Nullable Object state) {
        if (kernel.undo.isOpen()) {
            Object before = kept;
            kernel.undo.onRollBack(() -> kept = before);
        }
        kept = state;
    }

    @Override
    public String kind() {
        return "keepLast";
    }
}

package dev.weir.internal.time;

import dev.weir.internal.graph.Producer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Shows the latest state of its input that has stood for some time. */
public final class Debounce extends Sampler {
    /** The input, as it was at one look. */
    private record Sample(@Nullable Object state, long stamp, long mutatedAt) {}

    /** A state that is shown for now, and the moment from which the latest sample is shown instead. */
    private record Wait(Sample shown, Moment end) {}

    private final Clock clock;
    private final Producer input;
    private final Duration duration;

    /** Null while the node just follows its input: when nothing observes it, or it has no time to wait. */
    private @Nullable Sample latest;

    private @Nullable Wait wait;

    /** The last change in place that this node has passed on. */
    private long shownMutation;

    public Debounce(Parts parts, Clock clock, Producer input, Duration duration) {
        super(parts, input);
        this.clock = clock;
        this.input = input;
        this.duration = duration;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        if (latest == null) {
            return follow(input);
        }
        read(input);
        compareAs(input);
        Sample shown = wait == null || Boolean.TRUE.equals(read(wait.end())) ? latest : wait.shown();
        if (shown.mutatedAt() > shownMutation) {
            long before = shownMutation;
            graph.undo.onRollBack(() -> shownMutation = before);
            shownMutation = shown.mutatedAt();
            noteMutation();
        }
        return shown.state();
    }

    @Override
    protected boolean lags() {
        Sample shown = wait == null || clock.hasCome(wait.end().instant()) ? latest : wait.shown();
        return shown != null && shown.stamp() != input.stamp();
    }

    @Override
    boolean look() {
        if (duration.isZero()) {
            return false;
        }
        if (wait != null && clock.hasCome(wait.end().instant())) {
            wait = null;
        }
        Sample before = latest;
        if (before != null && before.stamp() == input.stamp()) {
            return false;
        }
        Sample sample = new Sample(input.state(), input.stamp(), input.mutatedAt());
        if (before == null) {
            latest = sample;
            shownMutation = sample.mutatedAt();
            return false;
        }
        if (differs(before, sample)) {
            wait = new Wait(wait == null ? before : wait.shown(), clock.moment(clock.after(duration)));
        }
        latest = sample;
        return true;
    }

    /** The input may have left a state and come back to it between two looks. */
    private boolean differs(Sample before, Sample after) {
        try {
            return before.mutatedAt() != after.mutatedAt() || !same(before.state(), after.state());
        } catch (Throwable fromEquality) {
            return true; // It throws again when the sample is shown, and fails this node.
        }
    }

    @Override
    boolean forget() {
        boolean sampled = latest != null;
        latest = null;
        wait = null;
        return sampled;
    }

    @Override
    protected boolean canFreeze() {
        return super.canFreeze() && (latest == null || latest.stamp() == input.stamp());
    }

    @Override
    public String kind() {
        return "debounce";
    }
}

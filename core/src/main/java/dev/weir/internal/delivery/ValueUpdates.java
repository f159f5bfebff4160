package dev.weir.internal.delivery;

import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends a signal's values, never one that equals the last it sent. */
public final class ValueUpdates implements Updates {
    private final Producer source;

    /** The stamp of the last state that was sent, or found equal to what was. */
    private long stamp = Edge.NEVER;

    public ValueUpdates(Producer source) {
        this.source = source;
    }

    @Override
    public Producer source() {
        return source;
    }

    @Override
    public @Nullable Throwable failure() {
        Object state = source.state();
        if (state == null) {
            return new NullPointerException("Signal " + source.describe() + " holds null, which a stream cannot carry."
                    + " Publish signal.map(Optional::ofNullable) instead.");
        }
        return NoValue.errorOf(state);
    }

    @Override
    public boolean hasNews(@Nullable Object last) {
        Object state = source.state();
        if (source.stamp() == stamp || state instanceof NoValue) {
            return false;
        }
        if (last == null || source.mutatedAt() > stamp || !source.same(last, state)) {
            return true;
        }
        stamp = source.stamp();
        return false;
    }

    @Override
    public Object take() {
        Object value = Objects.requireNonNull(source.state());

        stamp = source.stamp();
        return value;
    }

    @Override
    public boolean comparesWithLast() {
        return true;
    }
}

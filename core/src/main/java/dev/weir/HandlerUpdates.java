package dev.weir;

import dev.weir.internal.delivery.Updates;
import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Node;
import dev.weir.internal.graph.Producer;
import org.jspecify.annotations.Nullable;

/** Turns a signal's states into the updates that one handler is told of. */
final class HandlerUpdates implements Updates {
    private final Producer source;
    /** The last state that was told, and its stamp. */
    private @Nullable Object told = NoValue.UNSET;

    private long stamp = Edge.NEVER;
    private @Nullable Object lastValue = NoValue.UNSET;

    HandlerUpdates(Producer source) {
        this.source = source;
    }

    /** The first update for a state that is older than the signal's; null if that was pending. */
    @Nullable
    Object startFrom(@Nullable Object state, long itsStamp) {
        stamp = itsStamp;
        return state == NoValue.PENDING ? null : tell(state);
    }

    @Override
    public Producer source() {
        return source;
    }

    /** A failure is an update, and ends nothing. */
    @Override
    public @Nullable Throwable failure() {
        return null;
    }

    @Override
    public boolean hasNews(@Nullable Object last) {
        Object state = source.state();
        if (state == NoValue.PENDING || source.stamp() == stamp) {
            return false;
        }
        return (source.mutatedAt() > 0 && source.mutatedAt() > stamp) || !source.same(told, state);
    }

    @Override
    public Object take() {
        stamp = source.stamp();
        return tell(source.state());
    }

    private Update<?> tell(@Nullable Object state) {
        told = state;
        Throwable error = NoValue.errorOf(state);
        if (error != null) {
            return source.is(Node.INVALID) ? new Update.Invalidated<>() : new Update.Failed<>(error);
        }
        Object before = lastValue;
        lastValue = state;
        return before == NoValue.UNSET
                ? new Update.Initialized<@Nullable Object>(state)
                : new Update.Changed<@Nullable Object>(before, state);
    }
}

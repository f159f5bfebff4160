package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** A node that is connected to something outside the graph only while it is wanted. All of this is used in turns. */
public interface LazySource extends Holdable {
    /** Whether nothing is on its way to give the node a value. It changes nothing, so a reader outside a turn may ask. */
    boolean isIdle();

    /** Whether it has connected, and has had no item and no ending since. */
    boolean isUnanswered();

    /** Whether an answer is to be expected. A source that is not a fetch may just be quiet. */
    boolean isFetch();

    /** How long ago it last connected. */
    long connectedNanosAgo();

    /** Keeps an unanswered connection for a while after its observers have left. */
    void linger();

    /** The error that its connection ended with, if the node still has it and got it before that stamp. */
    @Nullable
    Throwable failureBefore(long stamp);

    /** Drops that failure, and sees to a new attempt. It writes. */
    void retry();
}

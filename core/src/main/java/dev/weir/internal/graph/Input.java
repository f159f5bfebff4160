package dev.weir.internal.graph;

import org.jspecify.annotations.Nullable;

/** An edge that a {@link FanInNode} manages by hand. Subclasses add what the node remembers about each input. */
public class Input extends Edge {
    @Nullable
    Input previousInput;
    /** Whether it is in the node's list of inputs. It gets there only once its source has been pulled without a cycle. */
    boolean attached;
    /** Whether it is among the inputs that the node has to look at. */
    boolean noted;

    boolean removed;

    public Input(Producer source, FanInNode consumer) {
        super(source, consumer, NEVER);
    }

    @Override
    public final @Nullable Edge following() {
        return nextSource;
    }

    public final boolean isRemoved() {
        return removed;
    }

    public final boolean isNoted() {
        return noted;
    }
}

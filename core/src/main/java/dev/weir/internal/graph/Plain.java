package dev.weir.internal.graph;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A derived node that starts by reading one or two fixed inputs. While it reads nothing else, what a run will depend on
 * is known beforehand, which is what the {@link Shortcut} needs.
 */
abstract class Plain extends Derived {
    final Producer input;
    final @Nullable Producer secondInput;

    Plain(
            Producer input,
            @Nullable Producer secondInput,
            @Nullable BiPredicate<@Nullable Object, @Nullable Object> equality) {
        super(input.kernel, equality);
        this.input = input;
        this.secondInput = secondInput;
        if (guard == null) {
            set(PLAIN);
        }
        startsWith(input);
    }

    /** Called before each check of the node's sources. */
    void prepare() {}

    @Override
    protected final void beginCheck() {
        super.beginCheck();
        prepare();
    }

    /** Gives the new state. The inputs have been read, and hold values. */
    abstract @Nullable Object apply();

    @Override
    protected @Nullable Object compute() {
        Object state = read(input);
        if (secondInput != null && !(state instanceof NoValue)) {
            state = read(secondInput);
        }
        return state instanceof NoValue ? state : apply();
    }
}

package dev.weir.internal.nodes;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.UndoLog;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The running total of a fold. Once a function has thrown it cannot be trusted, and has to be added up again. */
public final class Total {
    private final @Nullable Object zero;
    private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> add;
    private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> remove;

    private @Nullable Object value;
    private boolean trusted;

    public Total(
            @Nullable Object zero,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> add,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> remove) {
        this.zero = zero;
        this.add = add;
        this.remove = remove;
    }

    public boolean isTrusted() {
        return trusted;
    }

    public void distrust() {
        trusted = false;
    }

    @Nullable
    public Object value() {
        return value;
    }

    public void restart() {
        value = zero;
        trusted = true;
    }

    /** Replaces one term. A {@link NoValue} on either side stands for no term. */
    public void replace(@Nullable Object before, @Nullable Object after) {
        trusted = false;
        if (!(before instanceof NoValue)) {
            value = remove.apply(value, before);
        }
        if (!(after instanceof NoValue)) {
            value = add.apply(value, after);
        }
        trusted = true;
    }

    /** Undoing puts the very value back. Taking the terms out again could leave a rounding error. */
    public void save(UndoLog undo) {
        if (undo.isOpen()) {
            Object savedValue = value;
            boolean savedTrust = trusted;
            undo.onRollBack(() -> {
                value = savedValue;
                trusted = savedTrust;
            });
        }
    }
}

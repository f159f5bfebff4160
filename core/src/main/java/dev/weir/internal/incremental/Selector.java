package dev.weir.internal.incremental;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Handle;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Owner;
import dev.weir.internal.graph.Producer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The half of a {@link Bind} that runs the function. Its value is the node that the function chose. */
final class Selector extends Derived {
    private final Bind bind;
    private final Producer input;
    private final Function<@Nullable Object, ?> function;
    private final @Nullable Derived outerGuard = kernel.currentGuard();
    /** The owner under which the bind was created, which closes what its runs create. */
    private final Owner creator = kernel.turns.isHeld() ? kernel.ownership.current() : kernel.ownership.root;

    private @Nullable BindRun lastRun;

    Selector(Bind bind, Producer input, Function<@Nullable Object, ?> function) {
        super(input.kernel, null);
        this.bind = bind;
        this.input = input;
        this.function = function;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = read(input);
        kernel.tracker.pause();
        kernel.nesting.forbidUnwinding();

        endLastRun();
        if (kernel.undo.isOpen()) {
            kernel.undo.onRollBack(this::revoke);
        }
        if (state instanceof NoValue) {
            return state;
        }
        BindRun run = new BindRun(this, input, creator.isClosed() ? kernel.ownership.root : creator, outerGuard);
        lastRun = run;
        try {
            Object chosen = kernel.ownership.with(run.owner, () -> function.apply(state));

            return Handle.nodeOf(chosen, "the result of the function of bind " + describe(), kernel);
        } catch (Throwable error) {
            run.owner.dispose();
            throw error;
        }
    }

    @Override
    protected NoValue invalid(String reason) {
        endLastRun();
        return super.invalid(reason);
    }

    private void endLastRun() {
        if (lastRun != null) {
            lastRun.close();
            lastRun = null;
        }
    }

    /** What a run in an undone transaction closed has to be rebuilt, and what it built must go. */
    private void revoke() {
        flagDirty();
        if (lastRun != null) {
            lastRun.revoke();
        }
    }

    @Override
    public String name() {
        return bind.name();
    }

    @Override
    public String kind() {
        return "bind function";
    }
}

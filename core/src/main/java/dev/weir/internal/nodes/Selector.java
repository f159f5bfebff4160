package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.runtime.Handle;
import dev.weir.internal.runtime.Owner;
import dev.weir.internal.runtime.Ownership;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The half of a {@link Bind} that runs the function. Its value is the node that the function chose. */
final class Selector extends Derived {
    private final Bind bind;
    private final Ownership ownership;
    private final Producer input;
    private final Function<@Nullable Object, ?> function;
    private final @Nullable Derived outerGuard = Derived.guardFor(graph);
    /** The owner under which the bind was created, which closes what its runs create. */
    private final Owner creator;

    private @Nullable BindRun lastRun;

    Selector(Bind bind, Producer input, Function<@Nullable Object, ?> function, Ownership ownership) {
        super(input.graph, null);
        this.bind = bind;
        this.ownership = ownership;
        this.creator = graph.isHeld() ? ownership.current() : ownership.root;
        this.input = input;
        this.function = function;
        startsWith(input);
    }

    @Override
    protected @Nullable Object compute() {
        Object state = read(input);
        stopReading();

        endLastRun();
        if (graph.undo.isOpen()) {
            graph.undo.onRollBack(this::revoke);
        }
        if (state instanceof NoValue) {
            return state;
        }
        BindRun run = new BindRun(this, input, creator.isClosed() ? ownership.root : creator, outerGuard);
        lastRun = run;
        try {
            Object chosen = ownership.with(run.owner, () -> function.apply(state));

            return Handle.nodeOf(chosen, "the result of the function of bind " + describe(), graph);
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

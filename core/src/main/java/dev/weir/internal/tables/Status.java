package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The status of a map that has an outage while one of its sources has, or once the bind run that created it is over. */
final class Status extends Derived {
    private final List<Producer> sources;

    private Status(@Nullable Derived guard, List<Producer> sources) {
        super(sources.get(0).graph, null, guard);
        this.sources = sources;
        startsWith(sources.get(0));
    }

    static Producer of(@Nullable Derived guard, List<Producer> sources) {
        return guard == null && sources.size() == 1 ? sources.get(0) : new Status(guard, sources);
    }

    @Override
    protected Object compute() {
        NoValue outage = null;
        for (Producer source : sources) {
            outage = States.worse(outage, read(source));
        }
        return outage != null ? outage : States.READY;
    }

    @Override
    public String kind() {
        return "status";
    }
}

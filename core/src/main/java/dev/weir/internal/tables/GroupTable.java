package dev.weir.internal.tables;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Producer;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The entries of one group. They stay in the index, which passes their changes on while this node is observed. */
public final class GroupTable extends View implements Table {
    private final GroupIndex index;
    private final @Nullable Derived mapGuard;
    private final Producer status;
    private final ChangeLog log = new ChangeLog();

    /** While unobserved, the version of the index up to which the log is right. */
    private long seen = -1;

    public GroupTable(GroupIndex index, Object name) {
        this(index, name, guardFor(index.graph));
    }

    private GroupTable(GroupIndex index, Object name, @Nullable Derived guard) {
        super(index.gate, States.NEVER_EQUAL, guard, index.tables, name);
        this.index = index;
        this.mapGuard = guard;
        this.status = Status.of(guard, List.of(index.gate));
    }

    void changed(Object key, @Nullable Object before, @Nullable Object after) {
        log.publish(key, before, after);
        wake();
    }

    @Override
    Object lookUp() {
        if (!is(OBSERVED)) {
            skipMissedChanges();
        }
        return log.report(this);
    }

    @Override
    protected void observedChanged() {
        super.observedChanged();
        if (is(OBSERVED)) {
            skipMissedChanges();
        } else {
            seen = index.log().version();
        }
    }

    private void skipMissedChanges() {
        if (seen != index.log().version()) {
            seen = index.log().version();
            log.skipTo(index.sizeOf(topic()));
        }
    }

    @Override
    protected void undone() {
        super.undone();
        log.forgetReport();
    }

    @Override
    public Producer whole() {
        return this;
    }

    @Override
    public Producer status() {
        return status;
    }

    @Override
    public ChangeLog log() {
        return log;
    }

    @Override
    public @Nullable Object get(Object key) {
        return index.valueIn(topic(), key);
    }

    @Override
    public void forEach(BiConsumer<Object, Object> action) {
        index.forEachIn(topic(), action);
    }

    @Override
    public Producer entry(Object key) {
        return new KeyView(index.gate, mapGuard, index.entries, key, this::get);
    }

    @Override
    public String kind() {
        return "group";
    }
}

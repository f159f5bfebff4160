package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.structures.KeyMap;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A map's entries by group. To those that follow it, a key's state is a {@link Placement}. */
public final class GroupIndex extends Operator implements Keyed {
    /** A key's group and value. */
    record Placement(Object group, Object value) {}

    final Gate gate = new Gate(this);

    /** The observed {@link GroupTable}s, by group. */
    final Readers tables = new Readers();

    /** The observed entries of all those tables, by key. */
    final Readers entries = new Readers();

    private final BiFunction<Object, Object, Object> function;
    private final ChangeLog log = new ChangeLog();
    private final Changes.Visitor follower = (key, before, after) -> place(key, after);
    private final KeyMap<Member> members = KeyMap.unordered();
    private final KeyMap<RowList> groups = KeyMap.unordered();

    public GroupIndex(Table table, BiFunction<Object, Object, Object> function) {
        super(States.NEVER_EQUAL, table);
        this.function = function;
    }

    @Override
    boolean needsEveryKey() {
        return true;
    }

    @Override
    Object catchUp() {
        changes.drainOrReview(members, follower);
        NoValue trouble = log.trouble();
        return trouble != null ? trouble : log.report(this);
    }

    private void place(Object key, @Nullable Object value) {
        Member member = members.get(key);
        if (member == null) {
            member = new Member(key);
            members.put(key, member);
        } else if (value != null && States.same(member.state, value)) {
            return;
        }
        Object before = member.placement();
        Object group = null;
        Object state = value;
        try {
            group = value == null ? null : groupFor(member, function.apply(key, value));
        } catch (Throwable error) {
            state = stateAfter(error);
        }
        if (group != null && States.same(member.group, group)) {
            tell(group, key, member.state, state);
            member.state = state;
        } else {
            leave(member);
            member.state = state;
            enter(member, group);
        }
        if (value == null) {
            members.remove(key);
        }
        log.publish(member.key, before, member.placement());
        entries.wake(key);
    }

    /**
     * The one object that the group's members share, whatever the function returned for each. If the name's {@code hashCode}
     * or {@code equals} throws, it does so here, before anything has changed.
     */
    private @Nullable Object groupFor(Member member, Object name) {
        if (States.same(member.group, name)) {
            return member.group;
        }
        RowList list = groups.get(KeyMap.hashable(name));
        return list != null && list.first() instanceof Member other ? other.group : name;
    }

    private void leave(Member member) {
        Object group = member.group;
        if (group != null) {
            RowList list = Objects.requireNonNull(groups.get(group));
            list.remove(member);
            if (list.size() == 0) {
                groups.remove(group);
            }
            member.group = null;
            tell(group, member.key, member.state, null);
        }
    }

    private void enter(Member member, @Nullable Object group) {
        if (group != null) {
            RowList list = groups.get(group);
            if (list == null) {
                list = new RowList();
                groups.put(group, list);
            }
            member.group = group;
            list.add(member);
            tell(group, member.key, null, member.state);
        }
    }

    private void tell(Object group, Object key, @Nullable Object before, @Nullable Object after) {
        for (Reader reader = tables.of(group); reader != null; reader = reader.nextTwin) {
            ((GroupTable) reader).changed(key, before, after);
        }
    }

    int sizeOf(Object group) {
        RowList list = groups.get(group);
        return list == null ? 0 : list.size();
    }

    /** Visits the keys of one group, with their values. */
    void forEachIn(Object group, BiConsumer<Object, Object> action) {
        RowList list = groups.get(group);
        if (list != null) {
            list.forEach(action);
        }
    }

    /** The key's value, if it is in that group. */
    @Nullable
    Object valueIn(Object group, Object key) {
        Member member = members.get(key);
        return member != null && States.same(member.group, group) ? member.state : null;
    }

    @Override
    void wentBack() {
        log.forgetReport();
        gate.indexWentBack();
    }

    @Override
    public Producer whole() {
        return this;
    }

    @Override
    public ChangeLog log() {
        return log;
    }

    @Override
    public @Nullable Object get(Object key) {
        Member member = members.get(key);
        return member == null ? null : member.placement();
    }

    @Override
    public void forEach(BiConsumer<Object, Object> action) {
        members.forEach((key, member) -> action.accept(key, Objects.requireNonNull(member.placement())));
    }

    @Override
    public String kind() {
        return "groupBy";
    }

    /** A key whose function threw has no group, and that failure for its state. */
    private static final class Member extends Row {
        @Nullable
        Object group;

        Member(Object key) {
            super(key);
        }

        @Nullable
        Object placement() {
            return group == null || state == null ? state : new Placement(group, state);
        }
    }
}

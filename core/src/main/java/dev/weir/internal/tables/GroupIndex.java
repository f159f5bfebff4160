package dev.weir.internal.tables;

import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import dev.weir.internal.tables.structures.KeyMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A map's entries by group. To those that follow it, a key's state is a {@link Member}. */
public final class GroupIndex extends Operator implements Keyed {
    final Gate gate = new Gate(this);

    /** The observed {@link GroupTable}s, by group. */
    final Readers tables = new Readers();

    /** The observed entries of all those tables, by key. */
    final Readers entries = new Readers();

    private final BiFunction<Object, Object, Object> function;
    private final ChangeLog log = new ChangeLog();
    private final Changes.Visitor follower = (key, before, after) -> place(key, after);

    /** A key whose function threw has that failure in place of a member. */
    private final KeyMap<Object> members = KeyMap.unordered();

    private final KeyMap<Group> groups = KeyMap.unordered();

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
        Object before = members.get(key);
        Member old = before instanceof Member member ? member : null;
        if (old != null && States.same(old.state, value)) {
            return;
        }
        Object after = value == null ? null : memberFor(old == null ? key : old.key, value, old);
        Member fresh = after instanceof Member member ? member : null;
        if (after == null) {
            members.remove(key);
        } else {
            members.put(key, after);
        }
        if (old != null && fresh != null && old.group == fresh.group) {
            old.group.replace(old, fresh);
            tell(old.group, key, old.state, value);
        } else {
            leave(old);
            enter(fresh);
        }
        log.publish(key, before, after);
        entries.wake(key);
    }

    private Object memberFor(Object key, Object value, @Nullable Member old) {
        try {
            Object name = function.apply(key, value);
            Group group = old != null && old.group.name.equals(name) ? old.group : groups.get(name);
            return new Member(key, value, group != null ? group : new Group(name));
        } catch (Throwable error) {
            return stateAfter(error);
        }
    }

    private void leave(@Nullable Member member) {
        if (member != null) {
            member.group.remove(member);
            if (member.group.size() == 0) {
                groups.remove(member.group.name);
            }
            tell(member.group, member.key, member.state, null);
        }
    }

    private void enter(@Nullable Member member) {
        if (member != null) {
            if (member.group.size() == 0) {
                groups.put(member.group.name, member.group);
            }
            member.group.add(member);
            tell(member.group, member.key, null, member.state);
        }
    }

    private void tell(Group group, Object key, @Nullable Object before, @Nullable Object after) {
        for (Reader reader = tables.of(group.name); reader != null; reader = reader.nextTwin) {
            ((GroupTable) reader).changed(key, before, after);
        }
    }

    int sizeOf(Object name) {
        Group group = groups.get(name);
        return group == null ? 0 : group.size();
    }

    /** Visits the keys of one group, with their values. */
    void forEachIn(Object name, BiConsumer<Object, Object> action) {
        Group group = groups.get(name);
        if (group != null) {
            group.forEach(action);
        }
    }

    /** The key's value, if it is in that group. */
    @Nullable
    Object valueIn(Object name, Object key) {
        return members.get(key) instanceof Member member && member.group.name.equals(name) ? member.state : null;
    }

    @Override
    void wentBack() {
        log.forgetReport();
        gate.releaseMark();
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
        return members.get(key);
    }

    @Override
    public void forEach(BiConsumer<Object, Object> action) {
        members.forEach(action);
    }

    @Override
    public String kind() {
        return "groupBy";
    }

    private static final class Group extends RowList {
        final Object name;

        Group(Object name) {
            this.name = name;
        }
    }

    /** A key's value and its group. A change makes a new member, so the old one still tells where the key was. */
    static final class Member extends Row {
        private final Group group;

        private Member(Object key, Object value, Group group) {
            super(key);
            this.state = value;
            this.group = group;
        }

        Object groupName() {
            return group.name;
        }
    }
}

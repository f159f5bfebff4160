package dev.weir.internal.tables;

/** Changes whenever a map does, and is pending or failed while any key is. It keeps nothing, and its value means nothing. */
public final class AnyChange extends Operator {
    public AnyChange(Table table) {
        super(States.NEVER_EQUAL, table);
    }

    @Override
    boolean needsEveryKey() {
        return true;
    }

    @Override
    Object catchUp() {
        changes.lose();
        return States.READY;
    }

    @Override
    public String kind() {
        return "changes";
    }
}

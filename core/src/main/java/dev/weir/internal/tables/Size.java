package dev.weir.internal.tables;

/** The number of a map's keys. */
public final class Size extends Operator {
    public Size(Table table) {
        super(null, table);
    }

    @Override
    boolean needsEveryKey() {
        return true;
    }

    @Override
    Object catchUp() {
        changes.lose(); // The log keeps the count, so there is no need to have changes recorded.
        return changes.source.log().size();
    }

    @Override
    public String kind() {
        return "size";
    }
}

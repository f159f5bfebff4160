package dev.weir.internal.tables.aggregates;

/** Breaks ties between different keys in a way that does not depend on when they came. */
final class KeyOrder {
    private KeyOrder() {}

    static int compare(Object a, Object b) {
        int order = naturally(a, b);
        if (order == 0) {
            order = Integer.compare(a.hashCode(), b.hashCode());
        }
        if (order == 0) {
            order = a.toString().compareTo(b.toString());
        }
        return order != 0 ? order : Integer.compare(System.identityHashCode(a), System.identityHashCode(b));
    }

    @SuppressWarnings("unchecked") // Keys that cannot be compared with each other say so by throwing.
    private static int naturally(Object a, Object b) {
        if (!(a instanceof Comparable && b instanceof Comparable)) {
            return Boolean.compare(b instanceof Comparable, a instanceof Comparable);
        }
        try {
            return ((Comparable<Object>) a).compareTo(b);
        } catch (ClassCastException unrelated) {
            return a.getClass().getName().compareTo(b.getClass().getName());
        }
    }
}

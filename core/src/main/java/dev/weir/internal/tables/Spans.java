package dev.weir.internal.tables;

import java.util.TreeSet;

/**
 * Readers whose topics are ranges of positions. They are sorted by length, to the next power of two, and then by start. So
 * those of each length that overlap a range are neighbours, and finding them does not cost the others.
 */
final class Spans extends Readers {
    private final TreeSet<Span> spans = new TreeSet<>();

    /** No span ends after this. */
    private int reach;

    /** The topic for the positions from {@code from} to just before {@code to}. */
    static Object of(int from, int to) {
        return new Span(32 - Integer.numberOfLeadingZeros(Math.max(to - from - 1, 0)), from, to);
    }

    @Override
    void opened(Object topic) {
        Span span = (Span) topic;
        spans.add(span);
        reach = Math.max(reach, span.to);
    }

    @Override
    void closed(Object topic) {
        spans.remove((Span) topic);
        if (spans.isEmpty()) {
            reach = 0;
        }
    }

    /** Wakes the readers of any position from {@code from} to just before {@code to}. */
    void wake(int from, int to) {
        Span span = from >= reach ? null : spans.first();
        while (span != null) {
            int earliest = (int) Math.max(from - (1L << span.level) + 1, 0);
            if (span.from < earliest) {
                span = spans.ceiling(new Span(span.level, earliest, 0));
            } else if (span.from >= to) {
                span = spans.ceiling(new Span(span.level + 1, 0, 0));
            } else {
                if (span.to > from) {
                    wake(span);
                }
                span = spans.higher(span);
            }
        }
    }

    /** Its length is at most two to the power of its level. */
    private record Span(int level, int from, int to) implements Comparable<Span> {
        @Override
        public int compareTo(Span other) {
            if (level != other.level) {
                return Integer.compare(level, other.level);
            }
            return from != other.from ? Integer.compare(from, other.from) : Integer.compare(to, other.to);
        }
    }
}

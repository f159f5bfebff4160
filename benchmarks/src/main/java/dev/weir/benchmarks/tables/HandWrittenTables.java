package dev.weir.benchmarks.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The jobs as single-purpose code on {@code HashMap} and {@code TreeSet}. Each tells its subscriber only of a real
 * change, and lets a row move to another group. None takes a lock, counts demand or can undo a write.
 */
final class HandWrittenTables {
    private HandWrittenTables() {}

    static Consumer<Row> build(Job job, List<Row> rows, Copy copy) {
        Consumer<Row> put = switch (job) {
            case TOP -> new TopTen(copy);
            case MAXIMUM -> new Maxima(copy);
            case SUM -> new Sums(copy);
            case JOIN -> new Join(job.groups(), copy);
        };
        rows.forEach(put);
        return put;
    }

    private static final class TopTen implements Consumer<Row> {
        private final Map<Integer, Row> rows = new HashMap<>();
        private final TreeSet<Row> sorted = new TreeSet<>(Row.LARGEST_FIRST_THEN_BY_KEY);
        private final Copy copy;
        private List<Row> top = List.of();

        TopTen(Copy copy) {
            this.copy = copy;
        }

        @Override
        public void accept(Row row) {
            Row old = rows.put(row.key(), row);
            if (old != null) {
                sorted.remove(old);
            }
            sorted.add(row);
            if (reachesTheTop(row) || (old != null && reachesTheTop(old))) {
                top = new ArrayList<>(Job.RANKS);
                for (var best = sorted.iterator(); best.hasNext() && top.size() < Job.RANKS; ) {
                    top.add(best.next());
                }
                copy.ranks(top, Row::amount);
            }
        }

        private boolean reachesTheTop(Row row) {
            return top.size() < Job.RANKS || Row.LARGEST_FIRST_THEN_BY_KEY.compare(row, top.get(Job.RANKS - 1)) <= 0;
        }
    }

    private static final class Maxima implements Consumer<Row> {
        private final Map<Integer, Row> rows = new HashMap<>();
        private final Map<Integer, TreeSet<Row>> groups = new HashMap<>();
        private final Map<Integer, Long> maxima = new HashMap<>();
        private final Copy copy;

        Maxima(Copy copy) {
            this.copy = copy;
        }

        @Override
        public void accept(Row row) {
            Row old = rows.put(row.key(), row);
            if (old != null) {
                members(old.group()).remove(old);
            }
            members(row.group()).add(row);
            publish(row.group());
            if (old != null && !old.group().equals(row.group())) {
                publish(old.group());
            }
        }

        private NavigableSet<Row> members(Integer group) {
            return groups.computeIfAbsent(group, unused -> new TreeSet<>(Row.LARGEST_FIRST_THEN_BY_KEY));
        }

        private void publish(Integer group) {
            NavigableSet<Row> members = members(group);
            long maximum = members.isEmpty() ? 0 : members.first().amount();
            if (maxima.getOrDefault(group, 0L) != maximum) {
                maxima.put(group, maximum);
                copy.patch(Map.of(group, maximum), Long::longValue);
            }
        }
    }

    private static final class Sums implements Consumer<Row> {
        private final Map<Integer, Row> rows = new HashMap<>();
        private final Map<Integer, Long> sums = new HashMap<>();
        private final Copy copy;

        Sums(Copy copy) {
            this.copy = copy;
        }

        @Override
        public void accept(Row row) {
            Row old = rows.put(row.key(), row);
            if (old == null) {
                add(row.group(), row.amount());
            } else if (old.group().equals(row.group())) {
                add(row.group(), row.amount() - old.amount());
            } else {
                add(old.group(), -old.amount());
                add(row.group(), row.amount());
            }
        }

        private void add(Integer group, long difference) {
            if (difference != 0) {
                copy.patch(Map.of(group, sums.merge(group, difference, Long::sum)), Long::longValue);
            }
        }
    }

    private static final class Join implements Consumer<Row> {
        private final Map<Integer, Row> orders = new HashMap<>();
        private final Map<Integer, Long> rates = new HashMap<>();
        /** What a change of a customer's rate would need. */
        private final Map<Integer, Set<Integer>> ordersOf = new HashMap<>();

        private final Map<Integer, Long> priced = new HashMap<>();
        private final Copy copy;

        Join(int customers, Copy copy) {
            this.copy = copy;
            IntStream.range(0, customers).forEach(customer -> rates.put(customer, Job.rateOf(customer)));
        }

        @Override
        public void accept(Row order) {
            Row old = orders.put(order.key(), order);
            if (old == null || !old.group().equals(order.group())) {
                if (old != null) {
                    requireNonNull(ordersOf.get(old.group())).remove(order.key());
                }
                ordersOf.computeIfAbsent(order.group(), unused -> new HashSet<>())
                        .add(order.key());
            }
            Long price = order.amount() * requireNonNull(rates.get(order.group()));
            if (!price.equals(priced.put(order.key(), price))) {
                copy.patch(Map.of(order.key(), price), Long::longValue);
            }
        }
    }
}

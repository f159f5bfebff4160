package dev.weir.tables.model;

import static java.util.Comparator.comparing;

import dev.weir.Aggregate;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** An aggregate, and a plain loop that gives the same for values in the order of their keys. */
record Summary(String name, Aggregate<Integer, ?> aggregate, Function<List<Integer>, Object> expected) {
    /** All of them, for a function that passes a value on or throws. */
    static List<Summary> all(IntUnaryOperator term) {
        Function<Integer, Integer> boxed = term::applyAsInt;
        Comparator<Integer> byHalf = comparing(value -> term.applyAsInt(value) / 2);
        Function<Integer, BigDecimal> decimal = value -> BigDecimal.valueOf(term.applyAsInt(value), value - 2);
        Function<List<Integer>, List<Integer>> terms =
                values -> values.stream().map(boxed).toList();
        Function<List<Integer>, Integer> sum =
                values -> values.stream().map(boxed).reduce(0, Integer::sum);
        Aggregate<Integer, Integer> summing =
                Aggregate.of(0, (total, value) -> total + boxed.apply(value), (total, value) -> total - value);
        return List.of(
                new Summary("counting", Aggregate.counting(), values -> (long) values.size()),
                new Summary(
                        "countingDistinct",
                        Aggregate.countingDistinct(boxed),
                        terms.andThen(values -> values.stream().distinct().count())),
                new Summary("summingLong", Aggregate.summingLong(term::applyAsInt), sum.andThen(Integer::longValue)),
                new Summary(
                        "summingDouble", Aggregate.summingDouble(term::applyAsInt), sum.andThen(Integer::doubleValue)),
                new Summary(
                        "averagingDouble",
                        Aggregate.averagingDouble(term::applyAsInt),
                        values ->
                                values.stream().mapToInt(boxed::apply).average().orElse(0)),
                new Summary(
                        "summingDecimal",
                        Aggregate.summingDecimal(decimal),
                        values -> values.stream().map(decimal).reduce(BigDecimal.ZERO, BigDecimal::add)),
                new Summary(
                        "minBy",
                        Aggregate.minBy(byHalf),
                        terms.andThen(values -> values.stream().sorted(byHalf).findFirst())),
                new Summary(
                        "maxBy",
                        Aggregate.maxBy(byHalf),
                        terms.andThen(values ->
                                values.stream().sorted(byHalf.reversed()).findFirst())),
                new Summary(
                        "top",
                        Aggregate.top(2, byHalf),
                        terms.andThen(values ->
                                values.stream().sorted(byHalf).limit(2).toList())),
                new Summary("reducing", Aggregate.reducing(0, boxed, Integer::sum), sum::apply),
                new Summary("of", summing, sum::apply),
                new Summary(
                        "teeing",
                        Aggregate.teeing(Aggregate.counting(), summing, (count, total) -> count + ":" + total),
                        values -> values.size() + ":" + sum.apply(values)));
    }
}

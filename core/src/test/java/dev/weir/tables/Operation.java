package dev.weir.tables;

import dev.weir.Aggregate;
import dev.weir.Groups;
import dev.weir.Signal;
import dev.weir.SignalMap;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.function.UnaryOperator;

/** Each operator on a map of numbers, down to a signal that needs all of it. Every function passes through {@code spy}. */
enum Operation {
    SIZE(2),
    MAP_VALUES(1),
    FILTER(1),
    FOLD(2),
    COUNT_BY_GROUP(1),
    ONE_GROUP(1),
    COUNT_DISTINCT(2),
    SUM_OF_LONGS(2),
    SUM_OF_DOUBLES(2),
    SUM_OF_DECIMALS(2),
    JOIN(2),
    LEFT_JOIN(2),
    OUTER_JOIN(1),
    OUTCOMES(0),
    READY(0),
    UNTIL(1),
    BIND_EACH(1),
    TOP(-1),
    RANK(-1),
    MAX(-1),
    TOP_AGGREGATE(-1),
    REDUCING(-1);

    private static final Instant LATE = Instant.ofEpochSecond(1_000_000);

    /** The most calls that one changed key may take, or -1 for a number that grows with the logarithm of the size. */
    final int calls;

    Operation(int calls) {
        this.calls = calls;
    }

    /** The functions give back objects that exist already, so that all that is kept is the operator's own. */
    Signal<?> on(SignalMap<Integer, Integer> map, UnaryOperator<Integer> spy) {
        Comparator<Integer> order = (a, b) -> spy.apply(a).compareTo(b);
        return switch (this) {
            case SIZE -> map.size();
            case MAP_VALUES -> map.mapValues((key, x) -> spy.apply(x)).size();
            case FILTER -> map.filter((key, x) -> spy.apply(x) % 10 != 3).size();
            case FOLD -> map.fold(0, (sum, x) -> sum + spy.apply(x), (sum, x) -> sum - spy.apply(x));
            case COUNT_BY_GROUP ->
                byGroup(map, spy).aggregate(Aggregate.counting()).size();
            case ONE_GROUP -> byGroup(map, spy).group(7).size();
            case COUNT_DISTINCT -> map.aggregate(Aggregate.countingDistinct(spy));
            case SUM_OF_LONGS -> map.aggregate(Aggregate.summingLong(spy::apply));
            case SUM_OF_DOUBLES -> map.aggregate(Aggregate.averagingDouble(spy::apply));
            case SUM_OF_DECIMALS -> map.aggregate(Aggregate.summingDecimal(x -> BigDecimal.valueOf(spy.apply(x), 2)));
            case JOIN ->
                map.join(few(map), x -> spy.apply(x) % 10, (x, y) -> spy.apply(x))
                        .size();
            case LEFT_JOIN ->
                map.leftJoin(few(map), x -> spy.apply(x) % 20, (x, y) -> spy.apply(x))
                        .size();
            case OUTER_JOIN ->
                map.outerJoin(few(map), (x, y) -> spy.apply(x.orElse(0))).size();
            case OUTCOMES -> map.outcomes().size();
            case READY -> map.ready().size();
            case UNTIL -> map.until(x -> LATE.plusSeconds(spy.apply(x))).size();
            case BIND_EACH -> map.bindEach((key, x) -> x.map(spy)).size();
            case TOP -> map.sorted(order).top(10);
            case RANK -> map.sorted(order).rankOf(50);
            case MAX -> map.aggregate(Aggregate.maxBy(order));
            case TOP_AGGREGATE -> map.aggregate(Aggregate.top(10, order));
            case REDUCING -> map.aggregate(Aggregate.reducing(0, x -> x, (x, y) -> spy.apply(x) > y ? x : y));
        };
    }

    private static Groups<Integer, Integer, Integer> byGroup(
            SignalMap<Integer, Integer> map, UnaryOperator<Integer> spy) {
        return map.groupBy((key, x) -> spy.apply(x) % 10);
    }

    private static SignalMap<Integer, Integer> few(SignalMap<?, ?> beside) {
        return TableFixture.numbers(beside.graph(), 10);
    }
}

package dev.weir.tables.model;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** A map in the model: trouble as a whole, or else each key's value or trouble. */
record Rows(Trouble outage, Map<Integer, Object> states) {
    static Rows of(Map<Integer, ?> states) {
        return new Rows(null, new TreeMap<>(states));
    }

    static Rows out(Trouble outage) {
        return new Rows(outage, Map.of());
    }

    static Object attempt(Supplier<Object> function) {
        try {
            return function.get();
        } catch (Trouble.Refused refused) {
            return Trouble.FAILED;
        }
    }

    /** The function gives null to leave a key out. */
    Rows mapStates(BiFunction<Integer, Object, Object> function) {
        Map<Integer, Object> mapped = new TreeMap<>();
        states.forEach((key, state) -> mapped.compute(key, (same, none) -> attempt(() -> function.apply(key, state))));
        return new Rows(outage, mapped);
    }

    Rows mapValues(BiFunction<Integer, Integer, Object> function) {
        return mapStates((key, state) -> state instanceof Integer value ? function.apply(key, value) : state);
    }

    Object at(int key) {
        return outage != null ? outage : states.get(key);
    }

    /** The result of a function that needs every key, in the order of the keys. */
    Object whole(Function<Map<Integer, Integer>, Object> function) {
        Trouble trouble =
                outage != null ? outage : Trouble.among(states.values().toArray());
        if (trouble != null) {
            return trouble;
        }
        Map<Integer, Integer> values = new TreeMap<>();
        states.forEach((key, state) -> values.put(key, (Integer) state));
        return attempt(() -> function.apply(values));
    }
}

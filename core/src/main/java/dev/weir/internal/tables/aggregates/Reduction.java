package dev.weir.internal.tables.aggregates;

import dev.weir.internal.tables.structures.KeyMap;
import java.util.ArrayList;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Terms combined by an operation that has no inverse. They are laid out as a binary heap is, in any order, and each keeps
 * the total of itself and those below it. A change forgets the totals above it, and the next result works them out.
 */
public final class Reduction implements Accumulator {
    private final @Nullable Object identity;
    private final Function<Object, @Nullable Object> function;
    private final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> operation;
    private final KeyMap<Term> byKey = KeyMap.unordered();
    private final ArrayList<Term> terms = new ArrayList<>();

    /** The most terms that the list has held since it was trimmed. */
    private int room;

    public Reduction(
            @Nullable Object identity,
            Function<Object, @Nullable Object> function,
            BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> operation) {
        this.identity = identity;
        this.function = function;
        this.operation = operation;
    }

    @Override
    public void add(Object key, Object value) {
        Term term = new Term(Terms.of(function, "reducing", key, value), terms.size());
        byKey.put(key, term);
        terms.add(term);
        forgetAbove(term.index);
    }

    @Override
    public void remove(Object key, Object value) {
        Term gone = Objects.requireNonNull(byKey.remove(key));
        Term last = terms.remove(terms.size() - 1);
        forgetAbove(last.index);
        if (last != gone) {
            last.index = gone.index;
            last.isTotalled = false;
            terms.set(last.index, last);
            forgetAbove(last.index);
        }
        if (terms.size() < room / 4) {
            terms.trimToSize();
            room = terms.size();
        }
    }

    /** A total that is forgotten has only forgotten ones above it. */
    private void forgetAbove(int index) {
        room = Math.max(room, terms.size());
        for (int at = index; at > 0 && terms.get((at - 1) / 2).isTotalled; at = (at - 1) / 2) {
            Term above = terms.get((at - 1) / 2);
            above.isTotalled = false;
            above.total = null;
        }
    }

    @Override
    public @Nullable Object result() {
        return terms.isEmpty() ? identity : operation.apply(identity, totalAt(0));
    }

    private @Nullable Object totalAt(int index) {
        Term term = terms.get(index);
        if (!term.isTotalled) {
            Object total = term.value;
            for (long child = 2L * index + 1; child <= 2L * index + 2 && child < terms.size(); child++) {
                total = operation.apply(total, totalAt((int) child));
            }
            term.total = total;
            term.isTotalled = true;
        }
        return term.total;
    }

    private static final class Term {
        final Object value;
        int index;
        boolean isTotalled;

        @Nullable
        Object total;

        Term(Object value, int index) {
            this.value = value;
            this.index = index;
        }
    }
}

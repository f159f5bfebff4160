package dev.weir.internal.nodes;

import dev.weir.internal.graph.Derived;
import dev.weir.internal.graph.Edge;
import dev.weir.internal.graph.FanInNode;
import dev.weir.internal.graph.GraphState;
import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A fold over a fixed list of nodes. It has the state of the first of them that has no value, if there is one. */
public final class ListFold extends FanInNode {
    private static final Set<Class<?>> IMMUTABLE = Set.of(
            NoValue.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class,
            String.class);

    private final Term[] terms;
    private final Total total;
    private final BitSet withoutValue = new BitSet();
    /** What a function threw in this run. */
    private @Nullable Throwable thrown;
    /** Where to go on looking for an input that is not frozen. */
    private int liveTerm;

    public ListFold(GraphState graph, List<Producer> inputs, Total total) {
        super(graph, null);
        this.total = total;
        this.terms = new Term[inputs.size()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = new Term(inputs.get(i), this, i);
            note(terms[i]);
        }
    }

    @Override
    protected @Nullable Object compute() {
        total.save(graph.undo);
        NoValue cycle = gather();
        Throwable error = thrown;
        thrown = null;
        if (cycle != null) {
            return cycle;
        }
        if (!withoutValue.isEmpty()) {
            return terms[withoutValue.nextSetBit(0)].state;
        }
        if (error != null) {
            return graph.stateAfter(error, this);
        }
        if (!total.isTrusted()) {
            total.restart();
            for (Term term : terms) {
                term.addedAt = graph.nextStamp();
                total.replace(NoValue.UNSET, term.state);
            }
        }
        return total.value();
    }

    @Override
    protected void inputChanged(Input input) {
        Term term = (Term) input;
        Object before = term.state;
        Object after = term.source.state();
        boolean mutated = mayHaveBeenMutated(term, before);
        if (graph.undo.isOpen()) {
            long seen = term.seen;
            long addedAt = term.addedAt;
            graph.undo.onRollBack(() -> {
                hold(term, before);
                term.seen = seen;
                term.addedAt = addedAt;
                note(term);
            });
        }
        hold(term, after);
        if (mutated) {
            total.distrust();
        }
        if (total.isTrusted()) {
            try {
                total.replace(before, after);
            } catch (Throwable error) {
                thrown = error;
            }
        }
    }

    /**
     * A value that was changed in place cannot be taken out of the total as it was put in. A derived input may have passed
     * on, or wrapped, the value of any signal, and may have turned to another since.
     */
    private boolean mayHaveBeenMutated(Term term, @Nullable Object value) {
        long mutatedAt = term.source instanceof Derived ? graph.lastMutation() : term.source.mutatedAt();
        return mutatedAt > term.addedAt && value != null && !IMMUTABLE.contains(value.getClass());
    }

    /** Takes the value out while that can still be done, which spares adding everything up again. */
    @Override
    protected void beforeMutation(Input input) {
        Term term = (Term) input;
        if (total.isTrusted() && term.state == term.source.state() && !mayHaveBeenMutated(term, term.state)) {
            note(term); // The function that mutates may read the fold.
            try {
                total.replace(term.state, NoValue.UNSET);
                term.state = NoValue.UNSET;
                term.seen = Edge.NEVER;
            } catch (Throwable error) {
                total.distrust();
            }
        }
    }

    @Override
    protected boolean isLeftBehind() {
        return hasInputReadHalfway();
    }

    private void hold(Term term, @Nullable Object state) {
        if (state instanceof NoValue || term.state instanceof NoValue) {
            withoutValue.set(term.index, state instanceof NoValue);
        }
        term.state = state;
        term.addedAt = graph.nextStamp();
    }

    @Override
    protected boolean canFreeze() {
        for (int looked = 0; looked < terms.length; looked++, graph.visited++) {
            if (!terms[liveTerm].source.is(FROZEN)) {
                return false;
            }
            liveTerm = (liveTerm + 1) % terms.length;
        }
        return super.canFreeze();
    }

    @Override
    public String kind() {
        return "fold";
    }

    private static final class Term extends Input {
        private final int index;
        /** The state that the total reflects. */
        private @Nullable Object state = NoValue.UNSET;

        /** A stamp from when that state went into the total. */
        private long addedAt;

        Term(Producer source, ListFold fold, int index) {
            super(source, fold);
            this.index = index;
        }
    }
}

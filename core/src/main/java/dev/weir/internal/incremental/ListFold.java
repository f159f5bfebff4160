package dev.weir.internal.incremental;

import dev.weir.internal.graph.Gatherer;
import dev.weir.internal.graph.Input;
import dev.weir.internal.graph.Kernel;
import dev.weir.internal.graph.NoValue;
import dev.weir.internal.graph.Producer;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fold over a fixed list of nodes. It has the state of the first of them that has no value, if there is one. */
public final class ListFold extends Gatherer {
    private final Term[] terms;
    private final Total total;
    private final BitSet withoutValue = new BitSet();
    /** What a function threw in this run. */
    private @Nullable Throwable thrown;
    /** Where to go on looking for an input that is not frozen. */
    private int liveTerm;

    public ListFold(Kernel kernel, List<Producer> inputs, Total total) {
        super(kernel, null);
        this.total = total;
        this.terms = new Term[inputs.size()];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = new Term(inputs.get(i), this, i);
            note(terms[i]);
        }
    }

    @Override
    protected @Nullable Object compute() {
        total.save(kernel.undo);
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
            return kernel.stateAfter(error, this);
        }
        if (!total.isTrusted()) {
            total.restart();
            for (Term term : terms) {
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
        long seen = term.seen;
        if (kernel.undo.isOpen()) {
            kernel.undo.onRollBack(() -> {
                hold(term, before);
                term.seen = seen;
                note(term);
            });
        }
        hold(term, after);
        // A value that was changed in place cannot be taken out of the total as it was put in.
        if (kernel.lastMutation() > seen && (before == after || term.source.mutatedAt() > seen)) {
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

    private void hold(Term term, @Nullable Object state) {
        if (state instanceof NoValue || term.state instanceof NoValue) {
            withoutValue.set(term.index, state instanceof NoValue);
        }
        term.state = state;
    }

    @Override
    protected boolean canFreeze() {
        for (int looked = 0; looked < terms.length; looked++) {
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

        Term(Producer source, ListFold fold, int index) {
            super(source, fold);
            this.index = index;
        }
    }
}

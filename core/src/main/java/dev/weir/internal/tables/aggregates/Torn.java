package dev.weir.internal.tables.aggregates;

/** Thrown in place of a refusal by an accumulator that still has part of the value. Its result is wrong from then on. */
public final class Torn extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final Throwable refusal;

    Torn(Throwable refusal) {
        super(null, null, false, false);
        this.refusal = refusal instanceof Torn inner ? inner.refusal : refusal;
    }
}

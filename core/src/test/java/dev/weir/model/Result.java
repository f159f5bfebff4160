package dev.weir.model;

import dev.weir.Outcome;
import dev.weir.PendingException;
import java.util.function.Supplier;

/** What reading a signal gives: a value, which may be null, or the reason that there is none. */
record Result(Integer value, String trouble) {
    static final Result PENDING = new Result(null, "pending");
    static final Result CYCLE = new Result(null, "failed(cycle)");

    static Result ready(Integer value) {
        return new Result(value, null);
    }

    static Result of(Supplier<Integer> read) {
        try {
            return ready(read.get());
        } catch (RuntimeException e) {
            return thrown(e);
        }
    }

    static Result of(Outcome<Integer> outcome) {
        if (outcome instanceof Outcome.Ready<Integer> ready) {
            return ready(ready.value());
        }
        return outcome instanceof Outcome.Failed<Integer> failed ? thrown(failed.error()) : PENDING;
    }

    static Result thrown(Throwable error) {
        if (error instanceof Trouble trouble) {
            return trouble.result();
        }
        if (error instanceof PendingException) {
            return PENDING;
        }
        boolean cycle = error instanceof IllegalStateException
                && String.valueOf(error.getMessage()).contains(" -> ");
        return cycle ? CYCLE : new Result(null, "failed(" + error + ")");
    }

    boolean isReady() {
        return trouble == null;
    }

    boolean isPending() {
        return equals(PENDING);
    }

    boolean isFailed() {
        return !isReady() && !isPending();
    }

    /** The model's {@code Signal.get()}. */
    Integer get() {
        if (!isReady()) {
            throw new Trouble(this);
        }
        return value;
    }

    @Override
    public String toString() {
        return isReady() ? String.valueOf(value) : trouble;
    }
}

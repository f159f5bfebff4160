package dev.weir.tables.model;

import dev.weir.Outcome;

/** What the model has in place of a value. It does not tell one failure from another. */
enum Trouble {
    PENDING,
    FAILED;

    /** The trouble of whatever needs all these states, or null. A failure goes before pending. */
    static Trouble among(Object... states) {
        Trouble worst = null;
        for (Object state : states) {
            if (state instanceof Trouble trouble && worst != FAILED) {
                worst = trouble;
            }
        }
        return worst;
    }

    /** The value, or the trouble. A failure that no function of the test threw is a fault. */
    static Object stateOf(Outcome<?> outcome) {
        if (outcome instanceof Outcome.Failed<?> failed) {
            return stateOf(failed.error());
        }
        return outcome instanceof Outcome.Ready<?> ready ? ready.value() : PENDING;
    }

    static Object stateOf(Throwable error) {
        return error instanceof Refused ? FAILED : error;
    }

    /** What the test's functions throw. */
    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refused() {
            super(null, null, false, false);
        }
    }
}

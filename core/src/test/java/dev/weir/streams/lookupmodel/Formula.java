package dev.weir.streams.lookupmodel;

import dev.weir.Outcome;
import dev.weir.Signal;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A signal, and a naive way to work out from the lazy sources what it should hold and which of them it needs. */
sealed interface Formula {
    Signal<String> signal();

    Outcome<String> evaluate(Needs needs);

    /** The sources that an evaluation read, by question, and whether any function on the way ended pending. */
    final class Needs {
        final Map<String, Leaf> leaves = new TreeMap<>();
        boolean anyWaiting;
        int failures;
    }

    /** A lazy source. The question that it asks may follow a key. */
    record Leaf(Signal<String> signal, Supplier<String> question, boolean fixed) implements Formula {
        @Override
        public Outcome<String> evaluate(Needs needs) {
            needs.leaves.put(question.get(), this);
            Outcome<String> outcome = signal.outcome().get();
            needs.anyWaiting |= outcome instanceof Outcome.Pending;
            needs.failures += outcome instanceof Outcome.Failed ? 1 : 0;
            return outcome;
        }
    }

    /** Reads both inputs: one after the other in a computed, or together. */
    record Pair(Signal<String> signal, Formula first, Formula second, boolean together) implements Formula {
        static Pair of(Formula first, Formula second, boolean together) {
            Signal<String> a = first.signal();
            Signal<String> b = second.signal();
            Signal<String> both =
                    together ? a.combine(b, (x, y) -> x + " " + y) : a.graph().computed(() -> a.get() + " " + b.get());
            return new Pair(both, first, second, together);
        }

        @Override
        public Outcome<String> evaluate(Needs needs) {
            Outcome<String> a = first.evaluate(needs);
            Outcome<String> b = together || a instanceof Outcome.Ready ? second.evaluate(needs) : a;
            if (!(a instanceof Outcome.Ready<String> x)) {
                return a;
            }
            return b instanceof Outcome.Ready<String> y ? new Outcome.Ready<>(x.value() + " " + y.value()) : b;
        }
    }

    /** Reads one of two, by the answer of a third. */
    record Branch(Signal<String> signal, Formula test, Formula even, Formula odd) implements Formula {
        static Branch of(Formula test, Formula even, Formula odd) {
            Signal<String> chosen = test.signal()
                    .graph()
                    .computed(() ->
                            (isEven(test.signal().get()) ? even : odd).signal().get());
            return new Branch(chosen, test, even, odd);
        }

        private static boolean isEven(String value) {
            return value.hashCode() % 2 == 0;
        }

        @Override
        public Outcome<String> evaluate(Needs needs) {
            Outcome<String> tested = test.evaluate(needs);
            return tested instanceof Outcome.Ready<String> ready
                    ? (isEven(ready.value()) ? even : odd).evaluate(needs)
                    : tested;
        }
    }

    record OrElse(Signal<String> signal, Formula input) implements Formula {
        static final String PLACEHOLDER = "?";

        static OrElse of(Formula input) {
            return new OrElse(input.signal().orElse(PLACEHOLDER), input);
        }

        @Override
        public Outcome<String> evaluate(Needs needs) {
            Outcome<String> outcome = input.evaluate(needs);
            return outcome instanceof Outcome.Pending ? new Outcome.Ready<>(PLACEHOLDER) : outcome;
        }
    }
}

package dev.weir.interleavings;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import java.util.List;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** However their steps interleave, direct calls behave as if they ran one at a time on two plain numbers. */
@Tag("lincheck")
public class DirectCallsLincheckTest {
    @Test
    void directCallsAreLinearizable() {
        new Exploration(OnGraph.class)
                .against(OnNumbers.class)
                .race("update getSource", "update getSource")
                .race("batch", "getSource getUnobserved")
                .race("set", "getObserved getCopy")
                .race("transaction", "getSource set")
                .race("batch", "read")
                .check();
    }

    @Param(name = "amount", gen = IntGen.class, conf = "1:3")
    public static class OnGraph {
        private final SignalGraph graph = Exploration.graphOn(Runnable::run);
        private final WritableSignal<Integer> left = graph.signal(0);
        private final WritableSignal<Integer> right = graph.signal(0);
        private final Signal<Integer> unobserved = graph.computed(() -> left.get() + right.get());
        private final Signal<Integer> observed = left.combine(right, (a, b) -> a + b);
        private final WritableSignal<Integer> copiedByEffect = graph.signal(0);

        public OnGraph() {
            graph.effect(() -> copiedByEffect.set(observed.get()));
        }

        @Operation
        public void set(@Param(name = "amount") int value) {
            left.set(value);
        }

        @Operation
        public void update(@Param(name = "amount") int amount) {
            left.update(value -> value + amount);
        }

        @Operation
        public int getSource() {
            return left.get();
        }

        @Operation
        public int getUnobserved() {
            return unobserved.get();
        }

        @Operation
        public int getObserved() {
            return observed.get();
        }

        @Operation
        public int getCopy() {
            return copiedByEffect.get();
        }

        @Operation
        public void batch(@Param(name = "amount") int amount) {
            graph.batch(() -> {
                left.update(value -> value - 10);
                right.update(value -> value + amount);
                left.update(value -> value + 10 - amount);
            });
        }

        @Operation
        public boolean transaction(@Param(name = "amount") int amount) {
            try {
                graph.transaction(() -> {
                    left.update(value -> value - amount);
                    if (unobserved.get() < 0) {
                        throw new ArithmeticException("overdrawn");
                    }
                });
                return true;
            } catch (ArithmeticException undone) {
                return false;
            }
        }

        @Operation
        public List<Integer> read() {
            return graph.read(() -> List.of(left.get(), right.get(), unobserved.get()));
        }

        @Validate
        public void validate() {
            int sum = left.get() + right.get();
            if (unobserved.get() != sum || copiedByEffect.get() != sum) {
                throw new IllegalStateException("A derived value was left behind the sum " + sum);
            }
        }
    }

    public static class OnNumbers {
        private int left;
        private int right;

        public void set(int value) {
            left = value;
        }

        public void update(int amount) {
            left += amount;
        }

        public int getSource() {
            return left;
        }

        public int getUnobserved() {
            return left + right;
        }

        public int getObserved() {
            return left + right;
        }

        public int getCopy() {
            return left + right;
        }

        public void batch(int amount) {
            left -= amount;
            right += amount;
        }

        public boolean transaction(int amount) {
            if (left + right < amount) {
                return false;
            }
            left -= amount;
            return true;
        }

        public List<Integer> read() {
            return List.of(left, right, left + right);
        }
    }
}

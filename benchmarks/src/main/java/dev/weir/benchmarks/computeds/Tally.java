package dev.weir.benchmarks.computeds;

import dev.weir.Effect;
import dev.weir.Signal;

/** What the effects of one graph have seen. The sum wraps round, as it does in the peer. */
final class Tally {
    private int runs;
    private int sum;

    Effect watch(Signal<Integer> signal) {
        return signal.graph().effect(() -> {
            sum += signal.get();
            runs++;
        });
    }

    @Override
    public String toString() {
        return runs + "/" + sum;
    }
}

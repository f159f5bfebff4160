package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Equality;
import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.WritableSignal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The samples of docs/values.md. */
class ValuesTest extends Samples {
    @Test
    void aComputedDependsOnWhatItLastRead() {
        // sample: dynamic
        WritableSignal<Boolean> member = graph.signal(false);
        WritableSignal<Integer> discount = graph.signal(10);
        Signal<Integer> price = graph.computed(() -> member.get() ? 100 - discount.get() : 100);
        assertThat(price.get()).isEqualTo(100);

        discount.set(20); // price has not read it, so price stays as it is
        member.set(true); // now price is stale, and runs at the next read
        assertThat(price.get()).isEqualTo(80);
        // end sample
    }

    @Test
    void anEqualWriteKeepsTheOldValue() {
        // sample: equality
        WritableSignal<Double> level = graph.signal(1.0, Equality.within(0.5));
        level.set(1.2);
        assertThat(level.get()).isEqualTo(1.0);
        // end sample
    }

    @Test
    void pendingAndFailedSpreadAndPass() {
        // sample: states
        WritableSignal<Integer> count = graph.pendingSignal();
        Signal<Integer> share = count.map(n -> 100 / n);
        assertThat(share.orElse(-1).get()).isEqualTo(-1);

        count.set(0);
        assertThat(share.outcome().get()).isInstanceOf(Outcome.Failed.class);

        count.set(4);
        assertThat(share.get()).isEqualTo(25);
        // end sample
    }

    @Test
    void aLinkedSignalGoesBack() {
        // sample: linked
        WritableSignal<List<String>> options = graph.signal(List.of("post", "courier"));
        WritableSignal<String> choice = graph.linked(() -> options.get().get(0));

        choice.set("courier");
        assertThat(choice.get()).isEqualTo("courier");

        options.set(List.of("pickup", "post"));
        assertThat(choice.get()).isEqualTo("pickup");
        // end sample
    }

    @Test
    void aSelectionStaysWhileItIsOffered() {
        // sample: selection
        WritableSignal<List<String>> options = graph.signal(List.of("post", "courier"));
        WritableSignal<String> choice = graph.linked(options, "post", (all, it) -> all.contains(it) ? it : all.get(0));

        choice.set("courier");
        options.set(List.of("pickup", "courier"));
        assertThat(choice.get()).isEqualTo("courier");
        // end sample
    }
}

package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.ManualExecutor;
import dev.weir.testing.Transactions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.test.subscriber.TestSubscriber;

/** On a manual graph, what a stabilization has let through is not held back again by what happens next. */
class StabilizedWorkTest extends GraphFixture {
    final SignalGraph manual = graphs.create(SignalGraph.Builder::manualStabilization);
    final WritableSignal<Integer> number = manual.signal(0);

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void ownedEffectKeepsUpAlthoughAWriteAlwaysPrecedesItsOwnersRun(boolean watch, boolean inScope) {
        ManualExecutor executor = new ManualExecutor();
        Signal<Boolean> valid = number.map(x -> x >= 0);
        List<Integer> seen = new ArrayList<>();
        Runnable child = () -> manual.effect(() -> seen.add(number.get()));
        Runnable owner = () -> {
            if (valid.get() && inScope) {
                manual.scope(child);
            } else {
                child.run();
            }
        };
        if (watch) {
            manual.watch(owner, due -> executor.execute(due::run));
        } else {
            manual.effect(executor, owner);
        }
        executor.runAll();

        for (int stabilized = 10; stabilized <= 50; stabilized += 10) {
            number.set(stabilized);
            manual.stabilize();
            number.set(stabilized + 1);
            executor.runAll();

            assertThat(seen.get(seen.size() - 1)).isGreaterThanOrEqualTo(stabilized);
        }
    }

    @ParameterizedTest
    @EnumSource
    void stabilizedValueIsSentAfterAnUndoneTransaction(Route route) {
        Signal<Integer> signal = route.from(number);
        TestSubscriber<Integer> subscriber = subscribe(signal, 1);
        number.set(1);
        manual.stabilize();

        Transactions.undone(manual, () -> {
            number.set(2);
            assertThat(signal.get()).isEqualTo(2);
        });
        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1);
    }

    @Test
    void stabilizedValueIsSentAfterUndoneWritesOfEveryKind() {
        WritableSignalMap<String, Integer> map = manual.signalMap();
        WritableSignal<Integer> page = manual.linked(number::get);
        TestSubscriber<Integer> subscriber = subscribe(number, 1);
        number.set(1);
        manual.stabilize();

        manual.batch(() -> Transactions.undone(manual, () -> {
            map.put("key", 1);
            page.set(7);
            manual.transaction(() -> number.fail(boom));
            number.freeze();
        }));
        subscriber.request(1);

        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1);
    }

    @Test
    void undoneTransactionDoesNotRevealAnEarlierWriteThatIsNotStabilized() {
        TestSubscriber<Integer> subscriber = subscribe(number, 1);
        number.set(1);

        Transactions.undone(manual, () -> number.set(2));
        subscriber.request(1);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0);

        manual.stabilize();
        assertThat(subscriber.getReceivedOnNext()).containsExactly(0, 1);
    }
}

package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real cycles are reported and can be left; apparent ones work. */
class CycleTest extends GraphFixture {
    final WritableSignal<Boolean> closed = graph.signal(true);
    Signal<Integer> a;
    Signal<Integer> b;

    @BeforeEach
    void buildALoopThatABranchCanBreak() {
        a = graph.computed(() -> closed.get() ? b.get() + 1 : 0).named("a");
        b = graph.computed(() -> a.get() + 1).named("b");
    }

    @Test
    void messageHasThePath() {
        assertThatIllegalStateException().isThrownBy(a::get).withMessageContaining("a -> b -> a");
        assertThatIllegalStateException().isThrownBy(b::get).isNotInstanceOf(PendingException.class);
    }

    @Test
    void pathLeavesOutTheSignalsThatOnlyLeadToTheCycle() {
        Signal<Integer> outside = a.map(x -> x).named("outside");

        assertThatIllegalStateException()
                .isThrownBy(outside::get)
                .withMessageContaining("a -> b -> a")
                .withMessageNotContaining("outside ->");
    }

    @Test
    void longerPathIsInReadingOrder() {
        Signal<Integer> c = graph.computed(() -> a.get()).named("c");
        b = graph.computed(c::get).named("b");

        assertThatIllegalStateException().isThrownBy(a::get).withMessageContaining("a -> b -> c -> a");
    }

    @Test
    void signalThatReadsOrPeeksItselfIsACycle() {
        a = graph.computed(() -> a.get()).named("a");
        b = graph.computed(() -> b.peek()).named("b");

        assertThatIllegalStateException().isThrownBy(a::get).withMessageContaining("a -> a");
        assertThatIllegalStateException().isThrownBy(b::get).withMessageContaining("b -> b");
    }

    @ParameterizedTest
    @CsvSource({
        "false,false,false",
        "false,false,true",
        "true,false,false",
        "true,false,true",
        "false,true,false",
        "false,true,true",
        "true,true,false"
    })
    void everyMemberRecoversEachTimeABranchBreaksTheCycle(boolean observeA, boolean observeB, boolean bFirst) {
        observeIf(observeA, a);
        observeIf(observeB, b);
        List<Signal<Integer>> order = bFirst ? List.of(b, a) : List.of(a, b);

        for (int round = 0; round < 3; round++) {
            closed.set(true);
            order.forEach(member ->
                    assertThatIllegalStateException().isThrownBy(member::get).withMessageContaining(" -> "));

            closed.set(false);
            order.forEach(member -> assertThat(member.get()).isEqualTo(member == a ? 0 : 1));
        }
    }

    @Test
    void effectOnTheMemberThatHasNoBranchHearsOfRecovery() {
        assertThatIllegalStateException().isThrownBy(a::get);
        List<Integer> seen = valuesOf(b);
        assertThat(graphs.takeError()).hasMessageContaining(" -> ");

        closed.set(false);

        assertThat(seen).containsExactly(1);
    }

    @Test
    void cycleDoesNotKeepItselfObserved() {
        Effect onA = keepObserved(a);
        Effect onB = keepObserved(b);

        onA.close();
        onB.close();

        GraphStats stats = graph.stats();
        assertThat(stats.becameUnobserved()).isPositive().isEqualTo(stats.becameObserved());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void computedsThatReadEachOtherOnDifferentBranchesAreNoCycle(boolean observed) {
        WritableSignal<Boolean> aLeads = graph.signal(true);
        a = graph.computed(() -> aLeads.get() ? 1 : b.get() + 1);
        b = graph.computed(() -> aLeads.get() ? a.get() + 1 : 10);
        observeIf(observed, a);
        observeIf(observed, b);

        for (int round = 0; round < 3; round++) {
            aLeads.set(true);
            assertThat(List.of(a.get(), b.get())).containsExactly(1, 2);
            aLeads.set(false);
            assertThat(List.of(a.get(), b.get())).containsExactly(11, 10);
        }
    }

    @Test
    void cycleMadeInAnUndoneTransactionLeavesNoTrace() {
        closed.set(false);
        List<Integer> seen = valuesOf(b);

        undone(() -> {
            closed.set(true);
            assertThatIllegalStateException().isThrownBy(b::get);
        });

        assertThat(a.get()).isZero();
        assertThat(seen).containsExactly(1);
    }

    @Test
    void cycleThroughOutcomeEndsAndRecovers() {
        Signal<Outcome<Integer>> outcome = a.outcome();
        b = graph.computed(() -> outcome.get() instanceof Outcome.Ready<Integer> ready ? ready.value() + 1 : -1);
        keepObserved(a);
        keepObserved(b);

        closed.set(false);

        assertThat(outcome.get()).isEqualTo(ready(0));
        assertThat(b.get()).isEqualTo(1);
    }

    @Test
    void bindThatReturnsItselfIsACycle() {
        a = closed.bind(loop -> loop ? a : graph.constant(0)).named("a");
        keepObserved(a);
        assertThatIllegalStateException().isThrownBy(a::get).withMessageContaining("a -> ");

        closed.set(false);

        assertThat(a.get()).isZero();
    }

    @Test
    void cycleThroughACutoffOrAFoldIsReportedAndRecovers() {
        Signal<Integer> sum = graph.fold(List.of(a.cutoff(Equality.natural())), 0, Integer::sum, (x, y) -> x - y);
        b = sum.map(x -> x + 1).named("b");
        closed.set(false);
        keepObserved(b);

        for (int round = 0; round < 2; round++) {
            closed.set(true);
            assertThatIllegalStateException().isThrownBy(b::get).withMessageContaining(" -> ");
            closed.set(false);
            assertThat(b.get()).isEqualTo(1);
        }
    }
}

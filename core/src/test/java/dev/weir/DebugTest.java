package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.testing.HeldTurn;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What a graph tells about itself when something goes wrong. */
class DebugTest extends GraphFixture {
    static final String THIS_PLACE = "(?s).*DebugTest\\.java:\\d+.*";

    static Throwable cycleIn(SignalGraph graph) {
        LateSignal<Integer> late = graph.late();
        late.bindTo(late.map(x -> x));
        return catchThrowable(late::get);
    }

    @Test
    void cycleMessageSaysWhereItsMembersWereCreated() {
        assertThat(cycleIn(graph)).hasMessageMatching(THIS_PLACE);
    }

    @Test
    void plainGraphRecordsNoPlaces() {
        assertThat(cycleIn(graphs.createUnchecked()))
                .hasMessageContaining(" -> ")
                .hasMessageNotContaining(".java");
    }

    @Test
    void failureMessagesSayWhereTheSignalWasCreated() {
        WritableSignal<Integer> broken = graph.signal(0);
        broken.fail(new IOException());
        WritableSignal<Integer> frozen = graph.signal(0);
        frozen.freeze();
        ExpertNode<Integer> invalid = graph.expert(() -> 0);
        invalid.invalidate();

        assertThatThrownBy(broken::get).hasMessageMatching(THIS_PLACE);
        assertThatThrownBy(graph.pendingSignal()::get).hasMessageMatching(THIS_PLACE);
        assertThatThrownBy(() -> frozen.set(1)).hasMessageMatching(THIS_PLACE);
        assertThatThrownBy(invalid::get).hasMessageMatching(THIS_PLACE);
    }

    @Test
    void runawayEffectWithNoNameIsReportedByItsPlace() {
        WritableSignal<Integer> number = graph.signal(0);

        graph.effect(() -> number.set(number.get() + 1));

        assertThat(graphs.takeError()).hasMessageMatching(THIS_PLACE);
    }

    @Test
    void signalsWithNoNameCanBeToldApart() {
        SignalGraph plain = graphs.createUnchecked();

        assertThat(plain.signal(0).toString()).isNotEqualTo(plain.signal(0).toString());
    }

    @Test
    void toStringGivesTheNameAndNeitherComputesNorWaitsNorShowsTheValue() {
        Signal<String> token = graph.signal("secret").named("token");
        Signal<String> copy = token.map(x -> counted(x)).named("copy");

        try (HeldTurn held = HeldTurn.of(graph)) {
            assertThat(token + " " + copy).contains("token", "copy").doesNotContain("secret");
        }
        assertThat(runs).hasValue(0);
    }

    @Test
    void errorsAreLoggedWithTheGraphsNameUnlessThereIsAHandler() {
        try (CapturedLog captured = new CapturedLog();
                SignalGraph named = SignalGraph.builder().name("pricing").build()) {
            named.effect(() -> {
                throw boom;
            });

            assertThat(named.name()).isEqualTo("pricing");
            assertThat(captured.errors()).containsExactly(boom);
            assertThat(captured.records().get(0).getMessage()).contains("pricing");
        }
    }

    @Test
    void anErrorIsToldOnceWhereItBeganAndOnlyInADebugGraph() {
        Signal<Integer> broken = graph.<Integer>computed(() -> {
                    throw boom;
                })
                .named("broken");
        Signal<Integer> unchecked = graphs.createUnchecked().computed(() -> {
            throw new ArithmeticException();
        });

        Throwable thrown = catchThrowable(graph.computed(broken::get).named("reader")::get);

        assertThat(thrown.getSuppressed())
                .singleElement()
                .asString()
                .contains("broken")
                .matches(THIS_PLACE);
        assertThat(catchThrowable(unchecked::get)).hasNoSuppressedExceptions();
    }
}

package dev.weir.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.internal.runtime.Handle;
import dev.weir.streams.StreamSignals;
import org.junit.jupiter.api.Test;
import reactor.test.subscriber.TestSubscriber;

/** Nothing that a user does can stop marking halfway, but running out of memory can. */
class BreakageTest {
    @Test
    void aGraphWhoseMarkingWasStoppedGivesAnErrorAndNoStaleValue() {
        SignalGraph graph = SignalGraph.builder().errorHandler(error -> {}).build();
        WritableSignal<Integer> number = graph.signal(1);
        Producer node = Handle.nodeOf(number, "number");
        OutOfMemoryError lack = new OutOfMemoryError("none left");
        graph.batch(() -> new FailingWatcher(node, lack));
        Signal<Integer> neverMarked = number.map(x -> 2 * x);
        TestSubscriber<Integer> subscriber = TestSubscriber.create();
        StreamSignals.toPublisher(neverMarked).subscribe(subscriber);

        assertThatThrownBy(() -> number.set(2)).isSameAs(lack);

        assertThatIllegalStateException().isThrownBy(neverMarked::get).withCause(lack);
        assertThatIllegalStateException().isThrownBy(() -> number.set(3)).withCause(lack);
        assertThat(subscriber.getReceivedOnNext()).containsExactly(2);
        assertThat(subscriber.expectTerminalError()).hasCause(lack);
    }

    private static final class FailingWatcher extends Watcher {
        private final Error error;

        FailingWatcher(Producer source, Error error) {
            super(source.graph, 0);
            this.error = error;
            observe(source);
        }

        @Override
        public void becameStale() {
            throw error;
        }

        @Override
        public String kind() {
            return "failing watcher";
        }
    }
}

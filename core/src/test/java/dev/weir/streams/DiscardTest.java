package dev.weir.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.streams.support.Emitter;
import dev.weir.streams.support.StreamTestBase;
import dev.weir.streams.support.TurnCheck;
import dev.weir.testing.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** The items that never become the value of a stream signal. */
class DiscardTest extends StreamTestBase {
    private record Item(int number) {}

    private final Item one = new Item(1);
    private final Item two = new Item(2);
    private final Item three = new Item(3);
    private final Emitter<Item> upstream = emitter();
    private final List<Item> discarded = new CopyOnWriteArrayList<>();
    private final StreamSignal<Item> signal = bridge.source(upstream)
            .onDiscard(item -> {
                assertThat(TurnCheck.insideTurn()).isFalse();
                discarded.add(item);
            })
            .into(graph);

    @Test
    void aValueThatIsReplacedIsNotDiscardedAndAnOvertakenItemIs() {
        upstream.emit(one);

        whileBusy(() -> List.of(two, three).forEach(upstream::emit));

        assertThat(discarded).containsExactly(two);
    }

    @Test
    void anEqualItemIsDiscardedUnlessItIsTheValueItself() {
        Item copy = new Item(1);

        List.of(one, one, copy).forEach(upstream::emit);

        assertThat(discarded).singleElement().isSameAs(copy);
    }

    @Test
    void anObjectThatIsOvertakenAndSentAgainIsNotDiscarded() {
        whileBusy(() -> List.of(one, two, one).forEach(upstream::emit));

        assertThat(discarded).containsExactly(two);
    }

    @Test
    void theValueIsNotDiscardedWhenItIsSentAgainAndOvertaken() {
        upstream.emit(one);

        whileBusy(() -> List.of(one, two).forEach(upstream::emit));

        assertThat(discarded).isEmpty();
    }

    @Test
    void itemsAfterACancellationAreDiscarded() {
        upstream.emit(one);
        signal.close();

        List.of(one, two).forEach(upstream::emit);
        graph.close();
        upstream.emit(three);

        assertThat(discarded).containsExactly(two, three);
    }

    /** The post is in the mailbox ahead of the item, and runs in a later turn than the one in which that arrived. */
    private void writeBeforeTheItemIsApplied(Runnable write) {
        whileBusy(() -> {
            graph.post(write);
            upstream.emit(one);
        });
    }

    @Test
    void anItemThatALocalWriteReplacesUnseenIsDiscarded() {
        writeBeforeTheItemIsApplied(() -> signal.set(two));

        assertThat(signal.get()).isEqualTo(two);
        assertThat(discarded).containsExactly(one);
    }

    @Test
    void anItemThatAnUpdateIsGivenIsNot() {
        writeBeforeTheItemIsApplied(() -> signal.update(item -> new Item(item.number + 1)));

        assertThat(signal.get()).isEqualTo(two);
        assertThat(discarded).isEmpty();
    }

    @Test
    void anItemThatOutlivesAnUndoneWriteIsNot() {
        writeBeforeTheItemIsApplied(() -> undone(() -> signal.set(two)));

        assertThat(signal.get()).isSameAs(one);
        assertThat(discarded).isEmpty();
    }

    @Test
    void underContentionEveryItemIsEitherAValueOrDiscarded() {
        List<Item> values = new ArrayList<>();
        graph.effect(() -> values.add(signal.get()));
        Background<Void> noise = Background.run(() -> IntStream.range(0, 5_000).forEach(n -> graph.stabilize()));

        IntStream.range(0, 5_000).mapToObj(Item::new).forEach(upstream::emit);
        noise.join();

        eventually(() -> assertThat(graph.read(() -> Stream.concat(values.stream(), discarded.stream())
                        .map(Item::number)
                        .sorted()
                        .toList()))
                .isEqualTo(IntStream.range(0, 5_000).boxed().toList()));
    }

    @Test
    void whatTheHandlerThrowsIsReported() {
        bridge.source(Flux.just(one, new Item(1)))
                .onDiscard(item -> {
                    throw boom;
                })
                .into(graph);

        assertThat(library.takeUndelivered()).containsExactly(boom);
    }
}

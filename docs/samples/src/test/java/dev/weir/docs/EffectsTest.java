package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Effect;
import dev.weir.Observation;
import dev.weir.Scope;
import dev.weir.Signal;
import dev.weir.Update;
import dev.weir.Watch;
import dev.weir.WritableSignal;
import dev.weir.reactor.ReactorSignals;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.publisher.TestPublisher;

/** The samples of docs/effects.md. */
class EffectsTest extends Samples {
    @Test
    void cleanupsRunBeforeTheNextRunAndOnClose() {
        // sample: cleanup
        List<String> log = new ArrayList<>();
        WritableSignal<String> room = graph.signal("hall");

        Effect presence = graph.effect("presence", () -> {
            String current = room.get();
            log.add("join " + current);
            graph.onCleanup(() -> log.add("leave " + current));
        });
        room.set("garden");
        presence.close();

        assertThat(log).containsExactly("join hall", "leave hall", "join garden", "leave garden");
        // end sample
    }

    @Test
    void aScopeClosesAllThatItCreated() {
        TestPublisher<String> publisher = TestPublisher.create();
        Flux<String> messages = publisher.flux();
        List<String> log = new ArrayList<>();
        // sample: scope
        Scope conversation = graph.scope(() -> {
            Signal<String> latest = ReactorSignals.toSignal(graph, messages);
            graph.effect(() -> log.add(latest.get()));
        });
        // end sample
        publisher.next("hello");
        // sample: scope
        conversation.close(); // closes the effect, then cancels messages
        // end sample

        publisher.assertCancelled();
        assertThat(log).containsExactly("hello");
    }

    @Test
    void aWatchRunsWhenItsUserSays() {
        // sample: watch
        Queue<Watch> nextFrame = new ArrayDeque<>();
        List<Integer> drawn = new ArrayList<>();
        WritableSignal<Integer> x = graph.signal(0);

        graph.watch(() -> drawn.add(x.get()), nextFrame::add);
        nextFrame.remove().run();
        x.set(1);
        x.set(2);
        nextFrame.remove().run();

        assertThat(drawn).containsExactly(0, 2);
        // end sample
    }

    @Test
    void anObservationReportsChanges() {
        // sample: observe
        WritableSignal<Integer> stock = graph.signal(5);
        List<Update<Integer>> updates = new ArrayList<>();

        try (Observation<Integer> observation = graph.observe(stock)) {
            observation.onUpdate(updates::add);
            stock.set(4);
            assertThat(observation.value()).isEqualTo(4);
        }
        assertThat(updates).containsExactly(new Update.Initialized<>(5), new Update.Changed<>(5, 4));
        // end sample
    }
}

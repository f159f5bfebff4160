package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import io.micrometer.context.ContextRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.util.context.Context;

/** Whose context a source and a subscriber see, with automatic propagation on. */
class ContextTest extends ReactorFixture {
    private static final ThreadLocal<String> USER = new ThreadLocal<>();

    private final WritableSignal<Integer> key = graph.signal(0);

    /** Who is at work, by the thread-local when it is assembled and subscribed, and by Reactor's context. */
    private static Mono<String> whoAmI(int k) {
        String assembling = USER.get();
        return Mono.deferContextual(context ->
                Mono.just(k + ":" + assembling + "," + USER.get() + "," + context.getOrDefault("user", null)));
    }

    @BeforeEach
    void propagate() {
        ContextRegistry.getInstance().registerThreadLocalAccessor("user", USER);
        Hooks.enableAutomaticContextPropagation();
    }

    @AfterEach
    void stopPropagating() {
        Hooks.disableAutomaticContextPropagation();
        ContextRegistry.getInstance().removeThreadLocalAccessor("user");
    }

    private static <T> T as(String user, Supplier<T> work) {
        USER.set(user);
        try {
            T result = work.get();
            assertThat(USER.get()).isEqualTo(user);
            return result;
        } finally {
            USER.remove();
        }
    }

    /** Mallory subscribes, and then writes the key. */
    private List<String> seenByAnother(Signal<String> signal) {
        return as("mallory", () -> {
            List<String> values = new ArrayList<>();
            var unused = ReactorSignals.toFlux(signal).contextCapture().subscribe(values::add);
            key.set(1);
            return values;
        });
    }

    @Test
    void aLookupFetchesAsTheUserWhoCreatedIt() {
        Signal<String> lookup = as("alice", () -> ReactorSignals.switchMap(key, ContextTest::whoAmI));

        assertThat(seenByAnother(lookup)).containsExactly("0:alice,alice,alice", "1:alice,alice,alice");
    }

    @Test
    void aLazySourceAndAFeedRunAsTheUserWhoCreatedThem() {
        Mono<String> source = Mono.defer(() -> whoAmI(0));
        List<String> fed = new ArrayList<>();

        Signal<String> lazy =
                as("alice", () -> ReactorSignals.source(source).whileObserved().into(graph));
        as("bob", () -> ReactorSignals.feed(graph, source, fed::add));

        assertThat(seenByAnother(lazy)).containsExactly("0:alice,alice,alice");
        assertThat(fed).containsExactly("0:bob,bob,bob");
    }

    @Test
    void aLoaderAndWhatIsMadeInATurnOrByNobodyHaveAnEmptyContext() {
        Signal<String> loaded = as(
                "alice",
                () -> ReactorSignals.<Integer, String>loader(ContextTest::whoAmI)
                        .into(graph)
                        .follow(key));
        Signal<String> inTurn = as("alice", () -> graph.read(() -> ReactorSignals.switchMap(key, ContextTest::whoAmI)));
        Signal<String> nobodys = ReactorSignals.switchMap(key, ContextTest::whoAmI);

        for (Signal<String> signal : List.of(loaded, inTurn, nobodys)) {
            key.set(0);
            assertThat(seenByAnother(signal)).containsExactly("0:null,null,null", "1:null,null,null");
        }
    }

    @Test
    void theUsersOwnContextWins() {
        Signal<String> lookup = as(
                "alice",
                () -> ReactorSignals.switchMap(
                        key, k -> Mono.defer(() -> whoAmI(k)).contextWrite(Context.of("user", "service"))));

        assertThat(seenByAnother(lookup)).last().isEqualTo("1:service,service,service");
    }

    @Test
    void aSubscriberSeesItsOwnContextOrNone() {
        Sinks.Many<Integer> answers = Sinks.many().multicast().directBestEffort();
        Signal<Integer> both = as("alice", () -> ReactorSignals.toSignal(graph, answers.asFlux()))
                .combine(key, Integer::sum);
        List<String> seen = new ArrayList<>();
        Flux<Integer> flux = ReactorSignals.toFlux(both);
        var unused = flux.doOnNext(n -> seen.add("bob is " + USER.get()))
                .contextWrite(Context.of("user", "bob"))
                .subscribe();
        unused = flux.subscribe(n -> seen.add("nobody is " + USER.get()));
        unused = ReactorSignals.toMono(
                        both.map(n -> n > 0 ? n : graph.<Integer>pendingSignal().get()))
                .subscribe(n -> seen.add("nobody is " + USER.get()));

        as("alice", () -> answers.tryEmitNext(0));
        as("mallory", () -> {
            key.set(1);
            return key;
        });

        assertThat(seen).hasSize(5).containsOnly("bob is bob", "nobody is null");
    }
}

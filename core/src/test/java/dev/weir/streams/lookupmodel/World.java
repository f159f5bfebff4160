package dev.weir.streams.lookupmodel;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.weir.Outcome;
import dev.weir.Signal;
import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.Bridge;
import dev.weir.streams.Freshness;
import dev.weir.streams.Loader;
import dev.weir.streams.Lookups;
import dev.weir.streams.StreamSignal;
import dev.weir.streams.lookupmodel.Formula.Leaf;
import dev.weir.streams.support.VirtualLibrary;
import dev.weir.testing.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** A random graph of lookups on a virtual clock, and the random things that happen to it. */
final class World {
    static final String LOADER = "loader";
    static final String STREAM = "stream";

    /** An effect or a subscriber, and the last outcome that it has seen. */
    record Observer(Formula formula, AtomicReference<Outcome<String>> seen, Runnable close) {}

    /** A one-shot read. It has a result once it has ended. */
    record Read(Formula formula, long startedAt, AtomicReference<Outcome<String>> result) {}

    final List<Call> calls = new ArrayList<>();
    final List<Observer> observers = new ArrayList<>();
    final List<Read> reads = new ArrayList<>();
    final List<String> history = new ArrayList<>();
    final VirtualLibrary library = new VirtualLibrary();
    final long keepMillis;
    final int limit;
    final Lookups<Integer, String> cache;

    /** The question that the last step has had asked again, if any. */
    String reloaded = "";

    /** Whether the last step has started an observer or a read. */
    boolean somebodyCame;

    private final Random random;
    private final SignalGraph graph;
    private final Bridge bridge = Bridge.of(library);
    private final List<WritableSignal<Integer>> keys = new ArrayList<>();
    private final List<Formula> formulas = new ArrayList<>();
    private final StreamSignal<String> stream;

    World(SignalGraph graph, long seed) {
        this.graph = graph;
        random = new Random(seed);
        keepMillis = random.nextBoolean() ? 0 : 700;
        limit = random.nextBoolean() ? Integer.MAX_VALUE : 1 + random.nextInt(2);
        Loader<Integer, String> loader = bridge.<Integer, String>loader(key -> backend(LOADER + key))
                .keepFor(ofMillis(keepMillis))
                .maxConcurrent(limit);
        cache = (random.nextBoolean() ? loader : loader.refreshEvery(ofSeconds(1))).into(graph);
        stream = bridge.source(backend(STREAM)).whileObserved().into(graph);
        formulas.add(new Leaf(stream, () -> STREAM, true));
        formulas.add(new Leaf(cache.at(0), () -> LOADER + 0, true));
        for (String name : List.of("first", "second")) {
            WritableSignal<Integer> key = graph.signal(0);
            keys.add(key);
            formulas.add(new Leaf(bridge.switchMap(key, k -> backend(name + k)), () -> name + key.get(), false));
            Signal<String> followed = random.nextBoolean()
                    ? cache.follow(key)
                    : graph.computed(() -> cache.at(key.get()).get());
            formulas.add(new Leaf(followed, () -> LOADER + key.get(), false));
        }
        while (formulas.size() < 14) {
            formulas.add(
                    switch (random.nextInt(6)) {
                        case 0 -> Formula.Branch.of(any(formulas), any(formulas), any(formulas));
                        case 1 -> Formula.OrElse.of(any(formulas));
                        default -> Formula.Pair.of(any(formulas), any(formulas), random.nextInt(3) == 0);
                    });
        }
    }

    long now() {
        return library.now().toMillis();
    }

    private Publisher<String> backend(String question) {
        return subscriber -> {
            Call call = new Call(question, calls.size(), now(), subscriber);
            calls.add(call);
            subscriber.onSubscribe(call);
        };
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    void step() {
        reloaded = "";
        somebodyCame = false;
        int dice = random.nextInt(20);
        if (dice < 8) {
            answer(dice);
        } else if (dice < 11) {
            changeKey(dice == 8);
        } else if (dice < 14) {
            comeOrGo();
        } else if (dice == 14) {
            read();
        } else if (dice == 15) {
            reload();
        } else {
            history.add("100 ms pass");
            library.advanceMillis(100);
        }
    }

    private void answer(int how) {
        boolean late = random.nextInt(6) == 0;
        List<Call> waiting = calls.stream()
                .filter(call -> !call.hasEnded() && call.isCancelled() == late)
                .toList();
        if (waiting.isEmpty()) {
            return;
        }
        Call call = any(waiting);
        history.add(call + (how == 0 ? " fails" : how < 3 ? " completes" : " emits") + (late ? " late" : ""));
        (how == 0 ? (Runnable) call::fail : how < 3 ? (Runnable) call::complete : (Runnable) call::emit).run();
    }

    private void changeKey(boolean undone) {
        WritableSignal<Integer> key = any(keys);
        int value = random.nextInt(4);
        Formula seen = any(formulas);
        history.add("key " + keys.indexOf(key) + " = " + value + (undone ? ", read and undone" : ""));
        if (undone) {
            Transactions.undone(graph, () -> {
                key.set(value);
                seen.signal().outcome().get();
            });
        } else {
            key.set(value);
        }
    }

    private void comeOrGo() {
        if (observers.size() > random.nextInt(4)) {
            Observer leaving = observers.remove(random.nextInt(observers.size()));
            history.add("leave " + formulas.indexOf(leaving.formula));
            leaving.close.run();
            return;
        }
        Formula formula = any(formulas);
        somebodyCame = true;
        history.add("observe " + formulas.indexOf(formula));
        AtomicReference<Outcome<String>> seen = new AtomicReference<>();
        Signal<Outcome<String>> outcome = formula.signal().outcome();
        Runnable close = random.nextBoolean()
                ? graph.effect(() -> seen.set(outcome.get()))::close
                : Flux.from(bridge.toPublisher(outcome)).subscribe(seen::set)::dispose;
        observers.add(new Observer(formula, seen, close));
    }

    private void read() {
        Read read = new Read(any(formulas), now(), new AtomicReference<>());
        somebodyCame = true;
        history.add("read " + formulas.indexOf(read.formula));
        reads.add(read);
        var unused = Flux.from(bridge.current(
                        read.formula.signal(), Freshness.standard().orEmptyAfter(ofSeconds(5))))
                .<Outcome<String>>map(Outcome.Ready::new)
                .defaultIfEmpty(new Outcome.Pending<>())
                .subscribe(read.result::set, error -> read.result.set(new Outcome.Failed<>(error)));
    }

    private void reload() {
        int key = random.nextInt(5);
        reloaded = key == 4 ? STREAM : LOADER + key;
        history.add("reload " + reloaded);
        if (key == 4) {
            stream.reconnect();
        } else {
            cache.reload(key);
        }
    }
}

package dev.weir.streams.support;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/** A service on a virtual clock. Unless told otherwise it answers with the key and the number of the call: "a1". */
public final class Backend implements Function<Object, Publisher<String>> {
    private final VirtualLibrary clock;
    private final List<Object> calls = new ArrayList<>();
    private final List<Object> inFlight = new ArrayList<>();
    private final List<Object> cancelled = new ArrayList<>();
    private long millis;
    private Function<Object, Mono<String>> answer;

    public Backend(VirtualLibrary clock, long millis) {
        this.clock = clock;
        this.millis = millis;
        isUp();
    }

    public Backend takes(long newMillis) {
        millis = newMillis;
        return this;
    }

    public Backend isUp() {
        return answers(key -> Mono.just("" + key + calls.size()));
    }

    public Backend failsWith(Throwable error) {
        return answers(key -> Mono.error(error));
    }

    public Backend answers(Function<Object, Mono<String>> given) {
        answer = given;
        return this;
    }

    @Override
    public Publisher<String> apply(Object key) {
        return Mono.defer(() -> {
            calls.add(key);
            inFlight.add(key);
            return Mono.<Boolean>create(sink -> {
                        Runnable stop = clock.schedule(
                                () -> {
                                    inFlight.remove(key);
                                    sink.success(true);
                                },
                                Duration.ofMillis(millis));
                        sink.onCancel(() -> {
                            stop.run();
                            inFlight.remove(key);
                            cancelled.add(key);
                        });
                    })
                    .then(answer.apply(key));
        });
    }

    /** The key of every call so far. */
    public List<Object> calls() {
        return calls;
    }

    /** The keys of the calls that have neither answered nor been cancelled. */
    public List<Object> inFlight() {
        return inFlight;
    }

    /** The keys of the calls that were cancelled before they answered. */
    public List<Object> cancelled() {
        return cancelled;
    }
}

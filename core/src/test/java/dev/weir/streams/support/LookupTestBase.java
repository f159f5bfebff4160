package dev.weir.streams.support;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import dev.weir.streams.Freshness;
import dev.weir.streams.StreamSignal;
import org.reactivestreams.Publisher;

/** Adds a backend that takes 100 ms, and a lookup on it whose key starts as "a". */
public abstract class LookupTestBase extends StreamTestBase {
    protected final Backend backend = backend(100);
    protected final WritableSignal<String> key = graph.signal("a");
    protected final Signal<String> lookup = bridge.switchMap(key, backend).named("lookup");

    protected final Backend backend(long millis) {
        return new Backend(library, millis);
    }

    protected final <T> StreamSignal<T> lazy(Publisher<T> source) {
        return bridge.source(source).whileObserved().into(graph);
    }

    protected final <T> Probe<T> follow(Signal<T> signal) {
        return eager(bridge.toPublisher(signal));
    }

    /** Starts a one-shot read. */
    protected final <T> Probe<T> read(Signal<T> signal) {
        return read(signal, Freshness.standard());
    }

    protected final <T> Probe<T> read(Signal<T> signal, Freshness freshness) {
        return eager(bridge.current(signal, freshness));
    }

    /** Makes a one-shot read, and moves the clock until it has ended, which must take just so long. */
    protected final <T> Probe<T> readTaking(long millis, Signal<T> signal) {
        return endsAfter(millis, read(signal));
    }

    protected final <T> Probe<T> endsAfter(long millis, Probe<T> probe) {
        if (millis > 0) {
            pass(millis - 1);
            probe.assertLive();
            pass(1);
        }
        if (!probe.hasEnded()) {
            throw new AssertionError("The read is still waiting after " + millis + " ms");
        }
        return probe;
    }

    protected final void pass(long millis) {
        library.advanceMillis(millis);
    }
}

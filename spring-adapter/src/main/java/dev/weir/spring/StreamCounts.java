package dev.weir.spring;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import reactor.core.Disposable;

/** What the streams of an application have done, kept apart from Micrometer, which may be absent. */
final class StreamCounts {

    private final AtomicLong open = new AtomicLong();
    private final LongAdder sent = new LongAdder();
    private final LongAdder stalled = new LongAdder();

    /** The stream counts as open until the result is disposed, which must happen once. */
    Disposable opened() {
        open.incrementAndGet();
        return open::decrementAndGet;
    }

    void sent() {
        sent.increment();
    }

    void stalled() {
        stalled.increment();
    }

    long openStreams() {
        return open.get();
    }

    long valuesSent() {
        return sent.sum();
    }

    long stalledClients() {
        return stalled.sum();
    }
}

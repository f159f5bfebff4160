package dev.weir.stress.races;

import dev.weir.SignalGraph;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A graph that starts no thread: what it hands to its executor waits for {@link #settle}. */
final class Arena {
    private final Queue<Runnable> handedOff = new ConcurrentLinkedQueue<>();
    private final Queue<Throwable> errors = new ConcurrentLinkedQueue<>();
    final SignalGraph graph = SignalGraph.builder()
            .executor(handedOff::add)
            .errorHandler(errors::add)
            .build();

    /** Runs what was handed off, then describes the parts and any error that the graph reported. */
    String settle(Object... parts) {
        for (Runnable task = handedOff.poll(); task != null; task = handedOff.poll()) {
            task.run();
        }
        return Stream.concat(Stream.of(parts), errors.stream())
                .map(String::valueOf)
                .collect(Collectors.joining("; "));
    }

    /** Makes a call that a closed graph may refuse. */
    static String attempt(Runnable call) {
        try {
            call.run();
            return "accepted";
        } catch (IllegalStateException closed) {
            return "refused";
        }
    }
}

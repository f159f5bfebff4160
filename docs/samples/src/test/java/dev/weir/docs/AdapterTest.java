package dev.weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.WritableSignal;
import dev.weir.streams.Bridge;
import dev.weir.streams.Delivery;
import dev.weir.streams.StreamLibrary;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

/** The sample of "Writing an adapter" in docs/backpressure.md. */
class AdapterTest extends Samples {
    // sample: library
    record ExecutorLibrary(ScheduledExecutorService timer, Consumer<Throwable> log) implements StreamLibrary {
        @Override
        public Throwable overflow(String message) {
            return new IllegalStateException(message);
        }

        @Override
        public void undeliverable(Throwable error) {
            log.accept(error);
        }

        @Override
        public Runnable schedule(Runnable task, Duration delay) {
            Future<?> scheduled = timer.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
            return () -> scheduled.cancel(false); // no interrupt: the task may be serving subscribers
        }
    }
    // end sample

    @Test
    void aBridgeOnTheLibraryPacesOnItsTimer() {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        List<Throwable> logged = new CopyOnWriteArrayList<>();
        Bridge bridge = Bridge.of(new ExecutorLibrary(timer, logged::add));
        WritableSignal<Integer> count = graph.signal(0);

        try {
            StepVerifier.create(bridge.toPublisher(count, Delivery.atMostEvery(Duration.ofMillis(20))))
                    .expectNext(0)
                    .then(() -> count.set(1))
                    .expectNext(1)
                    .thenCancel()
                    .verify(Duration.ofSeconds(10));
        } finally {
            timer.shutdown();
        }

        assertThat(logged).isEmpty();
    }
}

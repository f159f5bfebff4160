package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.weir.Signal;
import dev.weir.WritableSignal;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingOperationError;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

/** BlockHound as a user installs it, which finds Weir's integration by itself. */
class BlockHoundIntegrationTest extends ReactorFixture {

    private final Scheduler eventLoop = Schedulers.newSingle("event-loop");
    private final WritableSignal<Integer> number = graph.signal(0);

    @BeforeAll
    static void install() {
        BlockHound.install();
    }

    @AfterEach
    void stopEventLoop() {
        eventLoop.dispose();
    }

    @Test
    void directCallMayWaitForTheTurn() {
        CompletableFuture<Void> write = writeThatHadToWait(1);

        write.join();
        assertThat(number.get()).isEqualTo(1);
    }

    @Test
    void blockingInAnEffectIsCaughtEvenAfterAnAllowedWait() {
        graph.effect(() -> blockUnlessZero(number.get()));

        writeThatHadToWait(1).join();

        assertThat(handled).singleElement().isInstanceOf(BlockingOperationError.class);
        handled.clear();
    }

    @Test
    void blockingInAComputedIsCaught() {
        Signal<Integer> slow = number.map(BlockHoundIntegrationTest::blockUnlessZero);
        number.set(1);

        assertThatThrownBy(onEventLoop(slow::get)::join).hasCauseInstanceOf(BlockingOperationError.class);
    }

    @Test
    void blockingInABatchIsCaught() {
        CompletableFuture<Void> batch = onEventLoop(() -> graph.batch(() -> blockUnlessZero(1)));

        assertThatThrownBy(batch::join).hasCauseInstanceOf(BlockingOperationError.class);
    }

    @Test
    void blockingInASubscriberIsCaught() {
        StepVerifier.create(ReactorSignals.toFlux(number).map(BlockHoundIntegrationTest::blockUnlessZero))
                .expectNext(0)
                .then(() -> onEventLoop(() -> number.set(1)).join())
                .verifyError(BlockingOperationError.class);
    }

    private CompletableFuture<Void> writeThatHadToWait(int value) {
        try (BusyGraph busy = new BusyGraph(graph)) {
            CompletableFuture<Thread> writer = new CompletableFuture<>();
            CompletableFuture<Void> write = onEventLoop(() -> {
                writer.complete(Thread.currentThread());
                number.set(value);
            });
            Set<Thread.State> parked = Set.of(Thread.State.WAITING, Thread.State.TIMED_WAITING);
            await().until(() -> parked.contains(writer.join().getState()));
            assertThat(write).isNotDone();
            return write;
        }
    }

    private CompletableFuture<Void> onEventLoop(Runnable call) {
        return CompletableFuture.runAsync(call, ReactorSignals.executor(eventLoop));
    }

    private static int blockUnlessZero(int value) {
        if (value != 0) {
            LockSupport.parkNanos(1);
        }
        return value;
    }
}

package dev.weir;

import dev.weir.internal.runtime.Kernel;
import dev.weir.internal.time.Clock;
import dev.weir.internal.time.ManualClock;
import dev.weir.internal.time.RunningClock;
import dev.weir.internal.time.Timekeeper;
import java.time.Instant;
import java.util.function.Supplier;

/** Makes the clock of a new graph, as its builder chose. */
final class Clocks {
    private Clocks() {}

    static Clock manual(Kernel kernel, Instant start) {
        return new ManualClock(kernel.graph, start);
    }

    static Clock system(Kernel kernel) {
        return running(kernel, Instant::now, ownTimer(kernel));
    }

    static Clock of(Kernel kernel, TimeSource source) {
        return running(kernel, source::now, (work, delay) -> source.schedule(() -> kernel.turns.submit(work), delay));
    }

    /** The turn leaves the timer's one thread, so that a subscriber that blocks holds up no other timer. */
    private static Timekeeper.Scheduler ownTimer(Kernel kernel) {
        return (work, delay) -> kernel.workers.schedule(() -> kernel.turns.submitToExecutor(work), delay);
    }

    private static Clock running(Kernel kernel, Supplier<Instant> time, Timekeeper.Scheduler scheduler) {
        Timekeeper keeper = new Timekeeper(time, scheduler, ownTimer(kernel), kernel.turns.reporter);
        return new RunningClock(kernel.graph, keeper, kernel.turns, kernel.cycle, kernel.ownership.root);
    }
}

package dev.weir.spring;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Runs a stream's tasks on Reactor's parallel scheduler, for a server that has no event loop to offer. */
final class SchedulerTasks implements Transport.Tasks {

    // Holds no thread of its own and forgets each task once it has run, so it needs no disposal.
    private final Scheduler.Worker worker = Schedulers.parallel().createWorker();

    @Override
    public void execute(Runnable task) {
        worker.schedule(task);
    }

    @Override
    public Disposable schedule(Runnable task, Duration delay) {
        return worker.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
    }
}

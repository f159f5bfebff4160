package dev.weir.spring;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** The link on a server other than Reactor Netty. It has only the server's demand to go by. */
final class PlainLink implements Link {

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

    @Override
    public void open(int sendBuffer, Runnable onDrained) {
        // The socket is out of reach.
    }

    @Override
    public boolean isBusy() {
        return false;
    }

    @Override
    public Mono<Void> finished() {
        return Mono.empty();
    }

    @Override
    public boolean abort(Mono<Void> deadline) {
        return false;
    }
}

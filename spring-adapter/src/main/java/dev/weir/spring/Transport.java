package dev.weir.spring;

import java.nio.ByteBuffer;
import java.time.Duration;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * What a {@link ResponseStream} needs from a web stack to reach one client. No method waits for that client. All but
 * {@link #start} and {@link #tasks} are called from the transport's tasks.
 */
interface Transport {

    /** Runs tasks in order and one at a time, and never inside the call that hands one over. */
    interface Tasks {

        void execute(Runnable task);

        Disposable schedule(Runnable task, Duration delay);
    }

    /** May be called from any thread, and more often than is needed. */
    interface Listener {

        /** {@link #isWritable} may have turned true. */
        void onWritable();

        /** The response is over, for whatever reason. */
        void onClosed();
    }

    Tasks tasks();

    /** Called once, before all else. */
    void start(Listener listener);

    /** Settles that the response is a stream, and sets its headers. */
    void open();

    /** Whether the stream is open, and the operating system has taken all that was written. */
    boolean isWritable();

    /** Writes and flushes. Only while {@link #isWritable}. */
    void write(ByteBuffer bytes);

    /** Finishes the body. Only while {@link #isWritable}. */
    void end();

    /** Before {@link #open}, hands the error to Spring. After it, logs the error and leaves the body unfinished. */
    void fail(Throwable error);

    /**
     * Breaks the response off without waiting for what is unsent.
     *
     * @param deadline completes when a connection that other responses share has had long enough to show that it moves
     */
    void abort(Mono<Void> deadline);
}

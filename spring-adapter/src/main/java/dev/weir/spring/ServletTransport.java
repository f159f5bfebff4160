package dev.weir.spring;

import static java.util.Objects.requireNonNull;

import dev.weir.spring.MvcSuspension.Step;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.filter.ShallowEtagHeaderFilter;
import org.springframework.web.method.support.ModelAndViewContainer;
import reactor.core.publisher.Mono;

/**
 * Reaches a client through the Servlet API's non-blocking output.
 *
 * <p>The request is suspended twice. Until the stream opens the response is untouched, so an exception handler can still
 * use it in any way. The headers are then set in a dispatch of their own, and the first byte is written after that has
 * returned, since filters may touch the response until then and it is not safe for two threads.
 */
final class ServletTransport implements Transport, WriteListener {

    private static final Log log = LogFactory.getLog(ServletTransport.class);

    private static final Duration ERROR_REPORT_TIME = Duration.ofSeconds(1);

    private final HttpServletResponse response;
    private final Consumer<HttpServletResponse> setHeaders;
    private final Tasks tasks = new SchedulerTasks();
    private final MvcSuspension untilOpen = new MvcSuspension();
    private final MvcSuspension untilEnd = new MvcSuspension();
    private volatile @Nullable Listener listener;
    private volatile @Nullable ServletOutputStream output;

    /** The response must be left alone, since the container may be using its parts for another request. */
    private volatile boolean over;

    /** The container has called back, and has not said since that it is not ready. */
    private boolean ready;

    private boolean opened;
    private boolean unflushed;

    ServletTransport(HttpServletResponse response, Consumer<HttpServletResponse> setHeaders) {
        this.response = response;
        this.setHeaders = setHeaders;
    }

    /** Suspends the request, and answers it with the stream that {@code startStream} starts. */
    void respond(ServletWebRequest request, ModelAndViewContainer model, Consumer<Transport> startStream)
            throws Exception {
        ShallowEtagHeaderFilter.disableContentCaching(request.getRequest());
        untilOpen.begin(request, model, this::onOver);
        try {
            startStream.accept(this);
        } catch (RuntimeException | Error error) {
            untilOpen.fail(error);
        }
    }

    @Override
    public Tasks tasks() {
        return tasks;
    }

    @Override
    public void start(Listener listener) {
        this.listener = listener;
        if (over) {
            listener.onClosed();
        }
    }

    @Override
    public void open() {
        opened = true;
        untilOpen.resume(this::beginOutput);
    }

    private void beginOutput(ServletWebRequest request, ModelAndViewContainer model) throws Exception {
        HttpServletResponse dispatched = requireNonNull(request.getResponse());
        setHeaders.accept(dispatched);
        ServletOutputStream stream = dispatched.getOutputStream();
        output = stream;
        untilEnd.begin(request, model, this::onOver);
        try {
            stream.setWriteListener(this);
        } catch (UnsupportedOperationException mock) {
            // MockMvc's response takes no listener, and is always ready.
            onWritePossible();
        }
    }

    @Override
    public void onWritePossible() {
        tasks.execute(() -> {
            if (!over) {
                TomcatConnections.awaitEndOfCallback(response);
                ready = true;
                requireNonNull(listener).onWritable();
            }
        });
    }

    /** A flush needs a ready output as a write does, so one may be left for a later call. */
    @Override
    public boolean isWritable() {
        if (unflushed && isReady()) {
            unflushed = false;
            attempt(() -> output().flush());
        }
        return isReady();
    }

    private boolean isReady() {
        ready = ready && !over && output().isReady();
        return ready;
    }

    @Override
    public void write(ByteBuffer bytes) {
        unflushed = true;
        attempt(() -> output().write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining()));
    }

    @Override
    public void end() {
        onOver();
        untilEnd.resume(Step.NOTHING);
    }

    /** Not through Spring once the stream is open: an exception handler or the error page would write into the body. */
    @Override
    public void fail(Throwable error) {
        if (!opened) {
            untilOpen.fail(error);
        } else if (!over) {
            log.error("Ending a stream, which has failed", error);
            breakOff();
        }
    }

    @Override
    public void abort(Mono<Void> deadline) {
        breakOff();
    }

    @Override
    public void onError(Throwable error) {
        onOver();
    }

    private void attempt(Output action) {
        try {
            action.run();
        } catch (IOException gone) {
            log.debug("Ending the stream of a client that has left", gone);
            onOver();
            // The container reports its own errors and must not be raced. This is for one that a filter threw.
            tasks.schedule(this::breakOff, ERROR_REPORT_TIME);
        }
    }

    /** In a dispatch, where the container does nothing else with the connection. */
    private void breakOff() {
        onOver();
        untilEnd.resume((request, model) -> TomcatConnections.breakOff(response));
    }

    private void onOver() {
        over = true;
        Listener started = listener;
        if (started != null) {
            started.onClosed();
        }
    }

    private ServletOutputStream output() {
        return requireNonNull(output);
    }

    private interface Output {

        void run() throws IOException;
    }
}

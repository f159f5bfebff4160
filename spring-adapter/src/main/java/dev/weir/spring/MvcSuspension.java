package dev.weir.spring;

import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.support.ModelAndViewContainer;

/**
 * A Spring MVC request that waits without a thread and without a time limit. It goes on in a new dispatch, on a thread of
 * the container, where Spring hands the {@link Step} back to {@link MvcSignalHandler} as if the controller had returned it.
 */
final class MvcSuspension {

    /** What to do when the request goes on. */
    interface Step {

        Step NOTHING = (request, model) -> {};

        void run(ServletWebRequest request, ModelAndViewContainer model) throws Exception;
    }

    private static final long NO_TIMEOUT = -1;

    private final DeferredResult<Step> result = new DeferredResult<>(NO_TIMEOUT);

    /**
     * Suspends the request once the current dispatch has returned.
     *
     * @param onOver run at least once when the request is over or its connection is lost, unless it was suspended again
     */
    void begin(ServletWebRequest request, ModelAndViewContainer model, Runnable onOver) throws Exception {
        result.onError(error -> {
            onOver.run();
            // Or Spring would ask the exception handlers for an answer that nobody can be sent.
            resume(Step.NOTHING);
        });
        result.onCompletion(onOver);
        WebAsyncUtils.getAsyncManager(request).startDeferredResultProcessing(result, model);
    }

    /** Only the first call of this method or of {@link #fail} counts. It may come before {@link #begin}. */
    void resume(Step step) {
        result.setResult(step);
    }

    /** Goes on with the application's exception handlers. */
    void fail(Throwable error) {
        result.setErrorResult(error);
    }
}

package dev.weir.rxjava;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import io.reactivex.rxjava3.core.Flowable;
import java.io.IOException;
import java.util.function.Consumer;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.reactivestreams.tck.TestEnvironment;
import org.testng.ITestResult;
import org.testng.annotations.AfterMethod;

/** The Reactive Streams TCK on the {@code Flowable} of a signal. */
public class FlowableTckTest extends PublisherVerification<Long> {

    private final SignalGraph graph = SignalGraph.create();

    public FlowableTckTest() {
        // Patient with what must come, brief with what must not.
        super(new TestEnvironment(10_000, 30, 10), 100);
    }

    /** A counter that takes its next step when its last has been delivered, and freezes at the end. */
    @Override
    public Publisher<Long> createPublisher(long elements) {
        return Flowable.defer(() -> {
            WritableSignal<Long> counter = graph.pendingSignal();
            Consumer<Long> stepTo = next -> {
                if (next < elements) {
                    counter.set(next);
                } else {
                    counter.freeze();
                }
            };
            stepTo.accept(0L);
            return RxSignals.toFlowable(counter).doOnNext(sent -> stepTo.accept(sent + 1));
        });
    }

    @Override
    public Publisher<Long> createFailedPublisher() {
        WritableSignal<Long> failed = graph.pendingSignal();
        failed.fail(new IOException("failed from the start"));
        return RxSignals.toFlowable(failed);
    }

    @AfterMethod
    public void noRequiredRuleIsSkipped(ITestResult result) {
        String rule = result.getMethod().getMethodName();
        if (rule.startsWith("required_")) {
            assertThat(result.getStatus()).as(rule).isNotEqualTo(ITestResult.SKIP);
        }
    }
}

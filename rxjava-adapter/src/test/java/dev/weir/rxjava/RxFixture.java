package dev.weir.rxjava;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import io.reactivex.rxjava3.plugins.RxJavaPlugins;
import io.reactivex.rxjava3.schedulers.TestScheduler;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/**
 * A checked graph and a virtual clock for each test. An error that reaches the graph's handler or RxJava's hook
 * unexpectedly fails the test.
 */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class RxFixture {

    final List<Throwable> handled = new CopyOnWriteArrayList<>();
    final List<Throwable> undeliverable = new CopyOnWriteArrayList<>();
    final TestScheduler clock = new TestScheduler();
    final SignalGraph graph =
            SignalGraph.builder().debug().errorHandler(handled::add).build();

    @BeforeEach
    void installPlugins() {
        RxJavaPlugins.setErrorHandler(undeliverable::add);
        RxJavaPlugins.setComputationSchedulerHandler(real -> clock);
    }

    @AfterEach
    void nothingWentAstray() {
        graph.close();
        RxJavaPlugins.reset();
        assertThat(handled).isEmpty();
        assertThat(undeliverable).isEmpty();
    }
}

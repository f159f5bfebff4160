package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Hooks;
import reactor.test.scheduler.VirtualTimeScheduler;

/** A checked graph for each test. An error that reaches its handler or Reactor's hook unexpectedly fails the test. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class ReactorFixture {

    final List<Throwable> handled = new CopyOnWriteArrayList<>();
    final List<Throwable> dropped = new CopyOnWriteArrayList<>();
    final SignalGraph graph =
            SignalGraph.builder().debug().errorHandler(handled::add).build();

    @BeforeEach
    void recordDroppedErrors() {
        Hooks.onErrorDropped(dropped::add);
    }

    @AfterEach
    void nothingWentAstray() {
        graph.close();
        Hooks.resetOnErrorDropped();
        VirtualTimeScheduler.reset();
        assertThat(handled).isEmpty();
        assertThat(dropped).isEmpty();
    }
}

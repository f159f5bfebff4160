package dev.weir.mutation;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;
import static org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request;

import java.util.List;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary.Failure;
import org.pitest.testapi.AbstractTestUnit;
import org.pitest.testapi.Description;
import org.pitest.testapi.ResultCollector;

/** One test, or one case of a parameterized test, by the unique id that JUnit gave it. */
final class TestById extends AbstractTestUnit {
    private static final Launcher LAUNCHER = LauncherFactory.openSession().getLauncher();

    TestById(Class<?> type, String id) {
        super(new Description(id, type));
    }

    @Override
    public void execute(ResultCollector results) {
        results.notifyStart(getDescription());
        List<Failure> failures = run();
        if (failures.isEmpty()) {
            results.notifyEnd(getDescription());
        } else {
            results.notifyEnd(getDescription(), failures.get(0).getException());
        }
    }

    /** With no mutant in place. A test that fails when it is run alone would seem to detect every mutant. */
    void requirePass() {
        List<Failure> failures = run();
        if (!failures.isEmpty()) {
            throw new IllegalStateException(
                    getDescription().getName() + " fails with no mutant in place",
                    failures.get(0).getException());
        }
    }

    List<Failure> run() {
        SummaryGeneratingListener summary = new SummaryGeneratingListener();
        LAUNCHER.execute(
                request()
                        .enableImplicitConfigurationParameters(false)
                        .selectors(selectUniqueId(getDescription().getName()))
                        .build(),
                summary);
        return summary.getSummary().getFailures();
    }
}

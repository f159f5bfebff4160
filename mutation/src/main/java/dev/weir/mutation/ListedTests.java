package dev.weir.mutation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.pitest.classinfo.ClassByteArraySource;
import org.pitest.junit5.JUnit5Configuration;
import org.pitest.testapi.Configuration;
import org.pitest.testapi.NullExecutionListener;
import org.pitest.testapi.TestGroupConfig;
import org.pitest.testapi.TestPluginFactory;
import org.pitest.testapi.TestUnit;
import org.pitest.testapi.TestUnitExecutionListener;
import org.pitest.testapi.TestUnitFinder;

/**
 * Finds tests once. PIT's plugin for JUnit 5 finds a class's tests by running them, and does so again in each JVM that it
 * starts: one for each mutated class, and one after each timeout. This lists them in files while PIT measures coverage, and
 * reads the lists from then on.
 */
public final class ListedTests implements TestPluginFactory {
    private static final String FOLDER = "weir.mutation.lists";

    @Override
    public Configuration createTestFrameworkConfiguration(
            TestGroupConfig groups,
            ClassByteArraySource source,
            Collection<String> excludedRunners,
            Collection<String> includedMethods) {
        return new JUnit5Configuration(groups, includedMethods) {
            @Override
            public int priority() {
                return DEFAULT_PRIORITY - 1;
            }

            @Override
            public TestUnitFinder testUnitFinder() {
                return new Finder(super.testUnitFinder());
            }
        };
    }

    @Override
    public String name() {
        return "listed";
    }

    @Override
    public String description() {
        return "JUnit 5 tests, found once";
    }

    private static final class Finder implements TestUnitFinder {
        private final TestUnitFinder byRunning;
        private final Path folder = Path.of(requireNonNull(System.getProperty(FOLDER), FOLDER));
        private boolean warm;

        Finder(TestUnitFinder byRunning) {
            this.byRunning = byRunning;
        }

        @Override
        public List<TestUnit> findTestUnits(Class<?> type, TestUnitExecutionListener coverage) {
            try {
                return coverage instanceof NullExecutionListener ? read(type) : write(type, coverage);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private List<TestUnit> write(Class<?> type, TestUnitExecutionListener coverage) throws IOException {
            List<TestUnit> tests = byRunning.findTestUnits(type, coverage);
            List<String> ids =
                    tests.stream().map(test -> test.getDescription().getName()).toList();
            ids.forEach(id -> new TestById(type, id).requirePass());
            Files.createDirectories(folder);
            Files.write(folder.resolve(type.getName()), ids);
            return tests;
        }

        private List<TestUnit> read(Class<?> type) throws IOException {
            List<TestById> tests = Files.readAllLines(folder.resolve(type.getName())).stream()
                    .map(id -> new TestById(type, id))
                    .toList();
            if (!warm && !tests.isEmpty()) {
                // Before any mutant is in place, so that loading JUnit and AssertJ is not taken for a mutant's hang.
                tests.get(0).run();
                warm = true;
            }
            return List.copyOf(tests);
        }
    }
}

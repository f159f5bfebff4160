package dev.weir.benchmarks.report;

import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Markdown that a run leaves behind. */
final class Report {
    private Report() {}

    static String tables(Results results) {
        return Stream.of(
                        ComputedTables.times(results),
                        ShapeTables.times(results),
                        KeyedTables.times(results),
                        ShapeTables.allocation(results),
                        ScaleTables.memory(results),
                        ScaleTables.growth(results),
                        ScaleTables.flat(results),
                        ThreadTables.inbound(results),
                        ThreadTables.contention(results),
                        ThreadTables.readers(results))
                .map(Table::markdown)
                .collect(Collectors.joining());
    }

    static String machine() throws IOException {
        return "Machine: %s, %d cores, %s. JVM: %s %s, %s."
                .formatted(
                        processor(),
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        System.getProperty("java.vm.name"),
                        Runtime.version(),
                        ManagementFactory.getGarbageCollectorMXBeans().stream()
                                .map(GarbageCollectorMXBean::getName)
                                .collect(Collectors.joining(" and ")));
    }

    private static String processor() throws IOException {
        Path description = Path.of("/proc/cpuinfo");
        String architecture = System.getProperty("os.arch");
        if (!Files.isReadable(description)) {
            return architecture;
        }
        return Files.readAllLines(description).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(architecture);
    }
}

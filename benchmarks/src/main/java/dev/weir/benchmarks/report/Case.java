package dev.weir.benchmarks.report;

import dev.weir.benchmarks.scale.FlatBenchmark;
import dev.weir.benchmarks.scale.LifeBenchmark;
import dev.weir.benchmarks.scale.Structure;
import dev.weir.benchmarks.scale.Topology;
import dev.weir.benchmarks.shapes.AllocationBenchmark;
import dev.weir.benchmarks.shapes.Library;
import dev.weir.benchmarks.shapes.Shape;
import dev.weir.benchmarks.shapes.ShapeBenchmark;
import dev.weir.benchmarks.tables.Job;
import dev.weir.benchmarks.tables.Maker;
import dev.weir.benchmarks.tables.TableBenchmark;
import dev.weir.benchmarks.threads.ReadersBenchmark;
import dev.weir.benchmarks.threads.Route;
import dev.weir.benchmarks.threads.WritersBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One JMH benchmark with one value for each of its parameters.
 *
 * @param id what a filter is matched against, such as {@code shapes/chain/weir}
 */
record Case(String id, String benchmark, Map<String, Object> parameters) {
    static final List<Integer> SIZES = List.of(10_000, 100_000, 1_000_000);
    static final List<Integer> KEYS = List.of(1_000, 100_000, 1_000_000);

    static Case shape(Shape shape, Library library) {
        Map<String, Object> parameters = Map.of("shape", shape, "library", library);
        return new Case(path("shapes", shape, library), ShapeBenchmark.class.getName(), parameters);
    }

    static Case allocation(Shape shape) {
        return new Case(path("allocation", shape), AllocationBenchmark.class.getName(), Map.of("shape", shape));
    }

    static Case writers(Route route, int writers) {
        Map<String, Object> parameters = Map.of("route", route, "writers", writers);
        return new Case(path("writers", route, writers), WritersBenchmark.class.getName(), parameters);
    }

    static Case readers(String method) {
        return new Case(path("readers", method), ReadersBenchmark.class.getName() + "." + method, Map.of());
    }

    static Case life(Topology topology, int nodes) {
        Map<String, Object> parameters = Map.of("topology", topology, "nodes", nodes);
        return new Case(path("growth", topology, nodes), LifeBenchmark.class.getName(), parameters);
    }

    static Case flat(Structure structure, int nodes) {
        Map<String, Object> parameters = Map.of("structure", structure, "nodes", nodes);
        return new Case(path("flat", structure, nodes), FlatBenchmark.class.getName(), parameters);
    }

    static Case table(Job job, int keys, Maker maker) {
        Map<String, Object> parameters = Map.of("job", job, "keys", keys, "maker", maker);
        return new Case(path("tables", job, keys, maker), TableBenchmark.class.getName(), parameters);
    }

    /** All that the report shows, with the cases that it compares next to each other in time. */
    static List<Case> all() {
        List<Case> cases = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            for (Library library : Library.values()) {
                cases.add(shape(shape, library));
            }
            cases.add(allocation(shape));
        }
        for (Job job : Job.values()) {
            KEYS.forEach(keys -> job.makers().forEach(maker -> cases.add(table(job, keys, maker))));
        }
        for (int writers : List.of(1, 2, 8)) {
            for (Route route : writers == 8 ? List.of(Route.SET, Route.PROCESSOR) : List.of(Route.values())) {
                cases.add(writers(route, writers));
            }
        }
        List.of("alone", "apart", "together").forEach(method -> cases.add(readers(method)));
        for (Topology topology : Topology.values()) {
            SIZES.forEach(nodes -> cases.add(life(topology, nodes)));
        }
        for (Structure structure : Structure.values()) {
            SIZES.forEach(nodes -> cases.add(flat(structure, nodes)));
        }
        return cases;
    }

    private static String path(String section, Object... parts) {
        StringBuilder path = new StringBuilder(section);
        for (Object part : parts) {
            path.append('/').append(part);
        }
        return path.toString().toLowerCase(Locale.ROOT);
    }
}

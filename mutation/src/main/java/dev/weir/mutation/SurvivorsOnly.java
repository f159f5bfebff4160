package dev.weir.mutation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pitest.bytecode.analysis.ClassTree;
import org.pitest.mutationtest.DetectionStatus;
import org.pitest.mutationtest.build.InterceptorParameters;
import org.pitest.mutationtest.build.InterceptorType;
import org.pitest.mutationtest.build.MutationInterceptor;
import org.pitest.mutationtest.build.MutationInterceptorFactory;
import org.pitest.mutationtest.engine.Mutater;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.plugin.Feature;

/**
 * Leaves out the mutants that an earlier run detected, so that the rest can be tried with new tests or a larger budget. The
 * report does not tell apart the mutants of one kind on one line, so if one of those survived, all are tried again.
 */
public final class SurvivorsOnly implements MutationInterceptorFactory {
    private static final String REPORT = "weir.mutation.survivorsOf";

    private record Place(String type, String mutator, String method, int line) {
        static Place of(MutationDetails mutant) {
            return new Place(
                    mutant.getClassName().asJavaName(),
                    mutant.getMutator(),
                    mutant.getMethod(),
                    mutant.getLineNumber());
        }
    }

    @Override
    public MutationInterceptor createInterceptor(InterceptorParameters parameters) {
        Map<Place, Boolean> detected = new HashMap<>();
        for (String row : earlierReport()) {
            String[] cells = row.split(",", 7);
            detected.merge(
                    new Place(cells[1], cells[2], cells[3], Integer.parseInt(cells[4])),
                    DetectionStatus.valueOf(cells[5]).isDetected(),
                    Boolean::logicalAnd);
        }
        return new MutationInterceptor() {
            @Override
            public InterceptorType type() {
                return InterceptorType.FILTER;
            }

            @Override
            public void begin(ClassTree type) {}

            @Override
            public Collection<MutationDetails> intercept(Collection<MutationDetails> mutants, Mutater mutater) {
                return mutants.stream()
                        .filter(mutant -> !detected.getOrDefault(Place.of(mutant), false))
                        .toList();
            }

            @Override
            public void end() {}
        };
    }

    private static List<String> earlierReport() {
        String file = System.getProperty(REPORT);
        try {
            return file == null ? List.of() : Files.readAllLines(Path.of(file));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the report that " + REPORT + " names", e);
        }
    }

    @Override
    public Feature provides() {
        return Feature.named("survivorsOnly").withOnByDefault(true).withDescription(description());
    }

    @Override
    public String description() {
        return "Only the survivors of an earlier run";
    }
}

package dev.weir.examples;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Programs on the PATH that some tests need. Nothing is downloaded. */
public final class Programs {
    private Programs() {}

    /** The first of these that is there. With none the test is skipped, or fails if that system property is set. */
    public static File findOrSkip(String requiredBy, String... names) {
        return Stream.of(names)
                .flatMap(name -> onPath(name).stream())
                .findFirst()
                .orElseGet(() -> {
                    String reason = "This test needs " + names[0] + " on the PATH";
                    if (Boolean.getBoolean(requiredBy)) {
                        return fail(reason + ", and " + requiredBy + " is set.");
                    }
                    System.err.println(reason + ", so it is skipped.");
                    return abort(reason);
                });
    }

    private static Optional<File> onPath(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }
}

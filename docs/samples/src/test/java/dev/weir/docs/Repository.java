package dev.weir.docs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The checkout that the tests run in. Maven starts them in this module's folder. */
final class Repository {
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

    private Repository() {}

    static List<Path> pages() throws IOException {
        return new SampleSync(ROOT).pages();
    }
}

package dev.weir.reactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;

/** The adapter on a class path that lacks Micrometer's optional library. */
class WithoutContextPropagationTest {

    @Test
    void lookupsWorkWhetherPropagationIsAskedForOrNot() throws Exception {
        List<URL> classPath = new ArrayList<>();
        String entries =
                System.getProperty("java.class.path") + File.pathSeparator + System.getProperty("jdk.module.path", "");
        for (String entry : entries.split(File.pathSeparator, -1)) {
            if (!entry.isEmpty() && !entry.contains("context-propagation")) {
                classPath.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            assertThatThrownBy(() -> loader.loadClass("io.micrometer.context.ContextRegistry"))
                    .isInstanceOf(ClassNotFoundException.class);

            Supplier<?> program = (Supplier<?>)
                    loader.loadClass(Program.class.getName()).getConstructor().newInstance();

            assertThat(program.get()).isEqualTo("a!b? a!b?");
        }
    }

    /** What runs on that class path. */
    public static final class Program implements Supplier<String> {
        @Override
        public String get() {
            String without = lookUp();
            Hooks.enableAutomaticContextPropagation();
            return without + " " + lookUp();
        }

        private static String lookUp() {
            try (SignalGraph graph = SignalGraph.create()) {
                Signal<String> first = ReactorSignals.switchMap(graph.signal("a"), k -> Mono.just(k + "!"));
                Signal<String> second = ReactorSignals.loader((String k) -> Mono.just(k + "?"))
                        .into(graph)
                        .at("b");
                return ReactorSignals.toMono(first.combine(second, String::concat))
                        .block();
            }
        }
    }
}

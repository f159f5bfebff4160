package dev.weir.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.SignalGraph;
import dev.weir.WritableSignal;
import dev.weir.streams.StreamSignals;
import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reactivestreams.Publisher;

/** A thread that outlives an application, as a container's does, does not keep the application's classes loaded. */
class ClassLoaderTest {
    @ParameterizedTest
    @CsvSource({"nothing, []", "effect, '[0, 1]'", "post, '[0, 1]'", "feed, '[0, 1]'", "failure, '[0, -1]'"})
    void loaderIsCollectedOnceItsGraphIsClosed(String use, String seen) throws Exception {
        Garbage.awaitCollected(loadUseAndClose(use, seen));
    }

    private static WeakReference<ClassLoader> loadUseAndClose(String use, String seen) throws Exception {
        URL[] path = Stream.of(SignalGraph.class, Publisher.class, Application.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            @SuppressWarnings("unchecked")
            Function<String, String> application =
                    (Function<String, String>) loader.loadClass(Application.class.getName())
                            .getConstructor()
                            .newInstance();
            assertThat(application.getClass().getClassLoader()).isSameAs(loader);
            assertThat(application.apply(use)).isEqualTo(seen);
            return new WeakReference<>(loader);
        }
    }

    /** Uses a graph in the given way, and returns what its effect saw. */
    public static final class Application implements Function<String, String> {
        @Override
        public String apply(String use) {
            List<Integer> seen = new ArrayList<>();
            try (SignalGraph graph =
                    SignalGraph.builder().errorHandler(error -> seen.add(-1)).build()) {
                if (!use.equals("nothing")) {
                    WritableSignal<Integer> number = graph.signal(0);
                    graph.effect(() -> seen.add(number.get()));
                    switch (use) {
                        case "effect" -> number.set(1);
                        case "post" -> graph.batch(() -> graph.post(() -> number.set(1)));
                        case "feed" ->
                            StreamSignals.feed(graph, StreamSignals.toPublisher(graph.constant(1)), number::set);
                        default -> number.fail(new IllegalStateException("down"));
                    }
                }
            }
            return seen.toString();
        }
    }
}

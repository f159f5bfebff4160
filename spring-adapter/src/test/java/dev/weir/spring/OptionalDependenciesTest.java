package dev.weir.spring;

import static dev.weir.spring.Client.EVENTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Starts an application in a class loader that really lacks Micrometer's meters and Actuator. */
@Tag("webflux") // Tomcat can be loaded only once in a JVM.
class OptionalDependenciesTest {

    /** Runs inside that class loader. */
    static final class Probe implements Callable<String> {

        @Override
        public String call() throws IOException {
            try (Server server = new Server().start()) {
                return server.watch(server.graph().signal("served"), EVENTS).data();
            }
        }
    }

    @Test
    void signalsAreServedWithoutMicrometerAndActuator() throws Exception {
        List<URL> kept = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path path = Path.of(entry);
            if (!path.getFileName()
                    .toString()
                    .matches(".*(actuator|boot-health|boot.*-micrometer|micrometer-(core|jakarta)).*")) {
                kept.add(path.toUri().toURL());
            }
        }
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            assertThat(loader.getResource("io/micrometer/core/instrument/MeterRegistry.class"))
                    .isNull();
            assertThat(loader.getResource("org/springframework/boot/actuate")).isNull();
            Constructor<?> probe = loader.loadClass(Probe.class.getName()).getDeclaredConstructor();
            probe.setAccessible(true);

            assertThat(((Callable<?>) probe.newInstance()).call()).isEqualTo("served");
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
    }
}

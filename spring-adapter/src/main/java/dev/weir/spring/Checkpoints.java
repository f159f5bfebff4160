package dev.weir.spring;

import java.util.Collection;
import java.util.Map;
import org.springframework.beans.DirectFieldAccessor;

/**
 * Keeps a signal's failure from growing with every request that meets it.
 *
 * <p>All those requests get the one exception object, and WebFlux has Reactor note on it each checkpoint that it passes.
 * Reactor has no call that takes a note back, and a wrapper would change which exception handler is chosen.
 */
final class Checkpoints {

    private static final String NOTES = "reactor.core.publisher.FluxOnAssembly$OnAssemblyException";

    /** Far more than one request passes, so that what is dropped is the trail of earlier ones. */
    private static final int MOST_KEPT = 64;

    private Checkpoints() {}

    static void trim(Throwable error) {
        for (Throwable suppressed : error.getSuppressed()) {
            if (suppressed.getClass().getName().equals(NOTES)) {
                trim(new DirectFieldAccessor(suppressed));
            }
        }
    }

    private static void trim(DirectFieldAccessor notes) {
        try {
            if (notes.getPropertyValue("nodesPerId") instanceof Map<?, ?> all
                    && notes.getPropertyValue("root.children") instanceof Collection<?> first) {
                synchronized (all) { // Reactor's own lock.
                    if (all.size() > MOST_KEPT) {
                        all.clear();
                        first.clear();
                    }
                }
            }
        } catch (RuntimeException unknownReactor) {
            // Its fields have changed or are closed to reflection. The request must still get the original error.
        }
    }
}

package dev.weir.spring;

import dev.weir.Signal;
import dev.weir.SignalMap;
import dev.weir.streams.SignalView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of response body that the adapter serves. */
final class Bodies {

    static final List<Class<?>> TYPES = List.of(Signal.class, SignalMap.class, SignalView.class);

    private Bodies() {}

    static boolean isServed(Class<?> type) {
        return TYPES.stream().anyMatch(served -> served.isAssignableFrom(type));
    }

    static boolean isServed(@Nullable Object body) {
        return body != null && isServed(body.getClass());
    }

    /** The signal that holds all of the body. */
    static Signal<?> whole(Object body) {
        if (body instanceof SignalMap<?, ?> map) {
            return map.snapshot();
        }
        return body instanceof SignalView view ? view.snapshot() : (Signal<?>) body;
    }
}

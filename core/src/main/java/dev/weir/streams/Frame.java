package dev.weir.streams;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What has changed in a {@link SignalView} since the last frame that a subscriber was sent. Its first frame has every
 * part. Once it has applied a frame, all that it holds was true at one moment.
 *
 * <p>Subscribers of one view that are sent the same changes at the same moment are sent the same object, so what is made
 * of a frame, such as its JSON, can be kept by its identity.
 *
 * @param values the signals that changed, by name, in the view's order; a value may be null
 * @param patches the maps that changed, by name, in the view's order
 */
public record Frame(Map<String, @Nullable Object> values, Map<String, MapPatch<?, ?>> patches) {
    /**
     * Keeps unmodifiable copies, in the same order.
     *
     * @param values the signals that changed
     * @param patches the maps that changed
     */
    public Frame {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(requireNonNull(values, "values must not be null")));
        patches = Collections.unmodifiableMap(new LinkedHashMap<>(requireNonNull(patches, "patches must not be null")));
    }
}

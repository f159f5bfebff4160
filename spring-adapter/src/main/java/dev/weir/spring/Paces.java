package dev.weir.spring;

import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.method.HandlerMethod;

/** Finds the pace of a route. Zero means none. */
final class Paces {

    private final Duration fallback;
    private final UnaryOperator<String> placeholders;
    private final Map<String, Duration> parsed = new ConcurrentHashMap<>();

    Paces(Duration fallback, UnaryOperator<String> placeholders) {
        this.fallback = fallback;
        this.placeholders = placeholders;
    }

    /** The pace of a route that sets none. */
    Duration fallback() {
        return fallback;
    }

    /** Throws what the first request to one of these controller methods would. */
    void check(Collection<HandlerMethod> handlers) {
        handlers.forEach(handler -> of(handler.getReturnType()));
    }

    /** The pace of the controller method with this result. */
    Duration of(MethodParameter result) {
        AtMostEvery pace = result.getMethodAnnotation(AtMostEvery.class);
        if (pace == null) {
            pace = AnnotatedElementUtils.findMergedAnnotation(result.getContainingClass(), AtMostEvery.class);
        }
        return pace == null ? fallback : parsed.computeIfAbsent(pace.value(), text -> parse(text, result));
    }

    private Duration parse(String text, MethodParameter result) {
        try {
            Duration pace = DurationStyle.detectAndParse(placeholders.apply(text));
            if (pace.isNegative()) {
                throw new IllegalArgumentException("The duration is negative");
            }
            return pace;
        } catch (IllegalArgumentException cause) {
            throw new IllegalStateException(
                    "Cannot use @AtMostEvery(\"%s\") for %s.%s: %s. Write a duration such as \"100ms\"."
                            .formatted(
                                    text,
                                    result.getContainingClass().getSimpleName(),
                                    result.getExecutable().getName(),
                                    cause.getMessage()),
                    cause);
        }
    }
}

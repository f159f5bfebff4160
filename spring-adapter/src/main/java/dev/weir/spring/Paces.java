package dev.weir.spring;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;

/** Finds the pace of a route. Zero means none. */
final class Paces {

    /** The write hint in which a functional route passes its pace. */
    static final String HINT = AtMostEvery.class.getName();

    private final Duration fallback;
    private final UnaryOperator<String> placeholders;
    private final Map<String, Duration> parsed = new ConcurrentHashMap<>();

    Paces(Duration fallback, UnaryOperator<String> placeholders) {
        this.fallback = fallback;
        this.placeholders = placeholders;
    }

    Duration of(ResolvableType returnType, Map<String, Object> hints) {
        if (hints.get(HINT) instanceof Duration pace) {
            return pace;
        }
        return returnType.getSource() instanceof MethodParameter result ? of(result) : fallback;
    }

    /** Throws what the first request to this controller method would. */
    void check(MethodParameter result) {
        of(result);
    }

    private Duration of(MethodParameter result) {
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

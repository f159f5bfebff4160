package dev.weir.spring;

import dev.weir.Groups;
import dev.weir.Outcome;
import dev.weir.Ranking;
import dev.weir.streams.Lookups;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;

/** What both versions of Jackson are to make of Weir's types. */
final class JacksonForms {

    private static final Log log = LogFactory.getLog(JacksonForms.class);

    /** Types that only give out signals. They have no properties, so Jackson would write an empty object. */
    private static final List<Class<?>> MAKERS = List.of(Ranking.class, Groups.class, Lookups.class);

    static final List<Class<?>> REFUSED =
            Stream.concat(Bodies.TYPES.stream(), MAKERS.stream()).toList();

    private JacksonForms() {}

    /** The members of an outcome's object, in order. */
    static Map<String, @Nullable Object> members(Outcome<?> outcome) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        if (outcome instanceof Outcome.Ready<?> ready) {
            members.put("state", "ready");
            members.put("value", ready.value());
        } else if (outcome instanceof Outcome.Failed<?> failed) {
            members.put("state", "failed");
            members.put("error", problem(failed.error()));
        } else {
            members.put("state", "pending");
        }
        return members;
    }

    /** Logs why an object of a refused type cannot be written, and gives the message for the exception. */
    static String refuse(Object refused, @Nullable String field) {
        String place = field == null ? "a part of a value" : "the field '" + field + "'";
        String message = Bodies.isServed(refused)
                ? "Cannot write a signal, a signal map or a view as " + place + ": it can only be the whole body of a"
                        + " response. To serve several, make them the parts of a SignalView, and return that."
                : "Cannot write a ranking, groups or a loader. Serve a signal or a map that it gives, such as top(n),"
                        + " aggregate(...) or at(key).";
        // Here, since an exception handler may turn the exception into an answer and log nothing.
        log.error(message);
        return message;
    }

    /** Only an {@link ErrorResponse} was written for clients to see. A map is safe from naming strategies and views. */
    private static Map<String, @Nullable Object> problem(Throwable error) {
        ProblemDetail detail = error instanceof ErrorResponse response
                ? response.getBody()
                : ProblemDetail.forStatus(HttpStatus.INTERNAL_SERVER_ERROR);
        Map<String, @Nullable Object> problem = new LinkedHashMap<>();
        problem.put("type", detail.getType());
        problem.put("title", detail.getTitle());
        problem.put("status", detail.getStatus());
        problem.put("detail", detail.getDetail());
        problem.put("instance", detail.getInstance());
        problem.values().removeIf(value -> value == null);
        Map<String, ?> extensions = detail.getProperties();
        if (extensions != null) {
            extensions.forEach(problem::putIfAbsent);
        }
        return problem;
    }
}

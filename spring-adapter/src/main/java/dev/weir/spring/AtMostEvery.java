package dev.weir.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Paces the streams of a controller method that returns a signal, a signal map or a view.
 *
 * <p>A client gets the first value at once and then at most one in each interval. The last change always comes, and
 * the values between are not computed for that client. A request for the current value is not paced.
 *
 * <p>The annotation on a method wins over one on its class, and that over {@code weir.web.at-most-every}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface AtMostEvery {

    /**
     * The interval, written as in a Spring Boot setting: {@code "100ms"}, {@code "PT1S"} or {@code "${my.pace:1s}"}.
     * {@code "0"} turns pacing off. Anything else that is not a positive duration stops the application from starting.
     */
    String value();
}

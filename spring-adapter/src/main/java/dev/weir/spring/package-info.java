/**
 * Serves signals with Spring WebFlux or Spring MVC.
 *
 * <p>With this library on the class path, a controller may return a {@link dev.weir.Signal}, a {@link
 * dev.weir.SignalMap} or a {@link dev.weir.streams.SignalView}, alone or inside a {@code ResponseEntity} or a {@code
 * Mono}. {@code application/json} gets the current value; {@code text/event-stream} and {@code application/x-ndjson} get
 * the live stream, which the module at {@code /weir/client.js} follows in a browser. {@link dev.weir.spring.AtMostEvery}
 * paces a stream, and {@link dev.weir.spring.SignalResponses} does the same job for functional WebFlux routes.
 */
@NullMarked
package dev.weir.spring;

import org.jspecify.annotations.NullMarked;

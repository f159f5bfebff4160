package dev.weir.examples.fleet;

import dev.weir.SignalMap;
import reactor.core.publisher.Mono;

/** The page's buttons, which tell the simulator to leave a region out. */
interface Switches {
    /** Has a key for each silenced region. */
    SignalMap<String, Boolean> silenced();

    /** Completes once {@link #silenced} shows it. */
    Mono<Void> set(String region, boolean silent);
}

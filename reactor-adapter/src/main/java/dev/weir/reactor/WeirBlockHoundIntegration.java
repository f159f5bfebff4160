package dev.weir.reactor;

import reactor.blockhound.BlockHound;
import reactor.blockhound.integration.BlockHoundIntegration;

/**
 * Tells BlockHound that a direct call, such as {@code get} or {@code set}, may wait for the turn in progress.
 *
 * <p>That wait is all that it allows. A blocking call in a computed, an effect or a subscriber is still reported, and
 * calls that come from a stream never wait, so they need no allowance.
 *
 * <p>On the class path {@code BlockHound.install()} finds this by itself. On the module path, pass it in:
 * {@code BlockHound.install(new WeirBlockHoundIntegration())}.
 */
@SuppressWarnings("exports") // BlockHound is optional: whoever names this class requires it already.
public final class WeirBlockHoundIntegration implements BlockHoundIntegration {

    /** Creates the integration, which has no settings. */
    public WeirBlockHoundIntegration() {}

    @Override
    public void applyTo(BlockHound.Builder builder) {
        builder.allowBlockingCallsInside("dev.weir.internal.turn.Gate", "await");
    }
}

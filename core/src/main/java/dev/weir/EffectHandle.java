package dev.weir;

import dev.weir.internal.runtime.EffectNode;
import dev.weir.internal.runtime.Kernel;

/** An effect node as an effect. */
final class EffectHandle implements Effect {
    private final EffectNode node;

    EffectHandle(EffectNode node) {
        this.node = node;
    }

    @Override
    public void close() {
        Kernel.of(node).turns.run(node::dispose);
    }
}

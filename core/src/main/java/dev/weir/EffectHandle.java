package dev.weir;

import dev.weir.internal.graph.EffectNode;

/** An effect node as an effect. */
final class EffectHandle implements Effect {
    private final EffectNode node;

    EffectHandle(EffectNode node) {
        this.node = node;
    }

    @Override
    public void close() {
        node.kernel.turns.run(node::dispose);
    }
}

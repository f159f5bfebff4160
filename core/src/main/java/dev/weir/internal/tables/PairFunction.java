package dev.weir.internal.tables;

import org.jspecify.annotations.Nullable;

/** Makes a row of a join. */
@FunctionalInterface
public interface PairFunction {
    /** Either value may be null for absent, but not both. Gives null to leave the key out. */
    @Nullable
    Object apply(Object key, @Nullable Object left, @Nullable Object right);
}

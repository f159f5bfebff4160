package dev.weir.internal.runtime;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a graph was built. A null error handler or executor stands for the default. */
public record Settings(
        String name,
        @Nullable Consumer<? super Throwable> errorHandler,
        @Nullable Executor executor,
        int maxBacklog,
        Duration stuckAfter,
        boolean manualStabilization,
        boolean debug) {}

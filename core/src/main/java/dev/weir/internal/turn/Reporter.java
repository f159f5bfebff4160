package dev.weir.internal.turn;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes errors that have no caller to the graph's error handler, always outside a turn. */
public final class Reporter {
    private final String graphName;
    private final @Nullable Consumer<? super Throwable> handler;

    public Reporter(String graphName, @Nullable Consumer<? super Throwable> handler) {
        this.graphName = graphName;
        this.handler = handler;
    }

    public void report(Throwable error) {
        ThreadState.outsideTurn(caller -> handle(error));
    }

    private void handle(Throwable error) {
        if (handler == null) {
            log("Unhandled error in graph '" + graphName + "'", error);
            return;
        }
        try {
            handler.accept(error);
        } catch (Throwable handlerError) {
            log("The error handler of graph '" + graphName + "' threw while handling " + error, handlerError);
        }
    }

    /** The last resort. */
    public static void log(String message, Throwable error) {
        System.getLogger("dev.weir").log(System.Logger.Level.ERROR, message, error);
    }
}

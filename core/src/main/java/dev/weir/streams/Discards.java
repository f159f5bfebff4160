package dev.weir.streams;

import dev.weir.internal.turn.Wake;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives a stream signal's dropped items to the user. A publisher may send one object twice, and only a turn can tell
 * whether that is the signal's value, so they wait for one.
 */
final class Discards {
    private final Context context;
    private final Predicate<Object> isKept;
    private final Consumer<Object> handler;
    private final Queue<Object> dropped = new ConcurrentLinkedQueue<>();
    private final Wake wake;

    Discards(Context context, Predicate<Object> isKept, Consumer<Object> handler) {
        this.context = context;
        this.isKept = isKept;
        this.handler = handler;
        this.wake = new Wake(context.turns(), () -> flush(null));
    }

    /** From any thread. */
    void add(Object item) {
        dropped.add(item);
        wake.request();
    }

    /** For an item that was applied just before a local write, so that nobody will have seen it if that replaces it. */
    void addUnlessKept(Object item) {
        dropped.add(item);
        context.deferred().add(() -> flush(null));
    }

    /** The function of a local write has been given the item after all. */
    void withdraw(Object value) {
        dropped.removeIf(item -> item == value);
    }

    /** In a turn. {@code next} is an item that is about to be applied. */
    void flush(@Nullable Object next) {
        for (int left = dropped.size(); left > 0; left--) {
            Object item = dropped.remove();
            if (item != next && !isKept.test(item)) {
                context.turns().afterTurn(thread -> hand(item));
            }
        }
    }

    private void hand(Object item) {
        try {
            handler.accept(item);
        } catch (Throwable error) {
            context.undeliverable(error);
        }
    }
}

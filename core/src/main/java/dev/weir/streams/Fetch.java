package dev.weir.streams;

import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** The user's function from a key to its answers, with the way to subscribe to them. */
record Fetch<K extends @Nullable Object, T>(
        String kind,
        StreamLibrary.Connector connector,
        Function<? super K, ? extends Publisher<? extends T>> function) {

    /** A publisher that calls the function when it is subscribed, which is outside any turn. */
    Publisher<T> of(K key) {
        Publisher<T> answers = subscriber -> {
            Publisher<? extends T> publisher = function.apply(key);
            if (publisher == null) {
                throw new NullPointerException("fetch returned null for key " + key + " of a " + kind);
            }
            publisher.subscribe(subscriber);
        };
        return subscriber -> connector.connect(answers, subscriber);
    }

    /** The failure for a fetch that completed with no item. It is made in a turn, so the key's text may not throw. */
    static NoSuchElementException noAnswer(String asker, @Nullable Object key) {
        String text;
        try {
            text = String.valueOf(key);
        } catch (RuntimeException error) {
            text = "(whose toString threw " + error.getClass().getName() + ")";
        }
        return new NoSuchElementException("The fetch of " + asker + " completed without a value for key " + text);
    }
}

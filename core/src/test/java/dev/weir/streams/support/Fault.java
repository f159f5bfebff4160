package dev.weir.streams.support;

import java.io.IOException;

/** The kinds of thing that user code can throw. Kotlin and Lombok throw checked exceptions without declaring them. */
public enum Fault {
    EXCEPTION,
    ERROR,
    CHECKED;

    public Throwable create() {
        return switch (this) {
            case EXCEPTION -> new IllegalStateException("injected");
            case ERROR -> new StackOverflowError("injected");
            case CHECKED -> new IOException("injected");
        };
    }
}

package dev.weir.testing;

/** Lets a test throw anything from any callback, as Kotlin code can. */
public final class Throwables {
    private Throwables() {}

    /** Throws {@code error} as it is. The return type only lets a caller write {@code throw sneakyThrow(e)}. */
    @SuppressWarnings("unchecked") // Erasure is what lets a checked exception through.
    public static <E extends Throwable> RuntimeException sneakyThrow(Throwable error) throws E {
        throw (E) error;
    }

    public static void throwIf(boolean condition, Throwable error) {
        if (condition) {
            throw sneakyThrow(error);
        }
    }
}

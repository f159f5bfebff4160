package dev.weir;

/** For the default bodies of methods that only Weir's own implementations can provide. */
final class Unsupported {
    private Unsupported() {}

    static UnsupportedOperationException method(Object receiver, String method) {
        return new UnsupportedOperationException(
                receiver.getClass().getName() + " does not implement " + method + ". Use one that Weir created.");
    }
}

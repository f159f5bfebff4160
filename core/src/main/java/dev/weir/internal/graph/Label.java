package dev.weir.internal.graph;

import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node's given name and the place where it was created. Most nodes have neither, and no label. */
record Label(@Nullable String name, @Nullable String site) {
    /** A label with the innermost frame of the calling thread that is the user's. */
    static Label here() {
        List<StackFrame> frames = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(all -> all.filter(frame -> !frame.getClassName().startsWith("java."))
                        .limit(64)
                        .toList());
        Class<?> previous = Label.class;
        Class<?> adapter = null;
        for (StackFrame frame : frames) {
            Class<?> type = frame.getDeclaringClass();
            if (previous.isAnnotationPresent(CalledByAdapters.class) && !isCore(type)) {
                adapter = type;
            }
            if (type != adapter && !isCore(type)) {
                return new Label(
                        null,
                        frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName() + ":"
                                + frame.getLineNumber() + ")");
            }
            previous = type;
        }
        return new Label(null, null);
    }

    private static boolean isCore(Class<?> type) {
        return type.getName().startsWith("dev.weir.")
                && type.getProtectionDomain().equals(Label.class.getProtectionDomain());
    }

    /** Tells an error where it was first thrown, unless it knows. */
    static void addOrigin(Throwable error, Node node) {
        if (Arrays.stream(error.getSuppressed()).noneMatch(Origin.class::isInstance)) {
            error.addSuppressed(new Origin(node));
        }
    }

    private static final class Origin extends Exception {
        private static final long serialVersionUID = 1;

        Origin(Node node) {
            super("First thrown in " + node.describe(), null, false, false);
        }
    }
}

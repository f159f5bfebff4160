package dev.weir.internal.graph;

import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/** A node's given name and the place where it was created. Most nodes have neither, and no label. */
record Label(@Nullable String name, @Nullable String site) {

    /** A label with the innermost frame of the calling thread that is the user's. */
    static Label here() {
        String site = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(Label::isUsers).findFirst())
                .map(frame -> frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName() + ":"
                        + frame.getLineNumber() + ")")
                .orElse(null);
        return new Label(null, site);
    }

    private static boolean isUsers(StackFrame frame) {
        String type = frame.getClassName();
        if (!type.startsWith("dev.weir.")) {
            return !type.startsWith("java.");
        }
        String where = frame.getDeclaringClass().getPackageName();
        boolean core =
                (where.equals("dev.weir") || where.equals("dev.weir.streams") || where.startsWith("dev.weir.internal."))
                        && frame.getDeclaringClass().getProtectionDomain().equals(Label.class.getProtectionDomain());
        return !core && !type.endsWith(".ReactorSignals") && !type.endsWith(".RxSignals");
    }
}

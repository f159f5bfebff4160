package dev.weir.model;

/** A failure that the scenario plans. The model also throws one to spread a pending or failed state. */
@SuppressWarnings("StaticAssignmentOfThrowable") // They have no stack trace, and one failure must stay one instance.
final class Trouble extends RuntimeException {
    static final Trouble RED = named("red");
    static final Trouble BLUE = named("blue");
    static final Trouble IN_FUNCTION = named("function");
    static final Trouble IN_BODY = named("body");

    private final Result result;

    Trouble(Result result) {
        super(result.trouble(), null, false, false);
        this.result = result;
    }

    private static Trouble named(String name) {
        return new Trouble(new Result(null, "failed(" + name + ")"));
    }

    /** The instance that the real graph is given for this failure. */
    static Trouble written(Result failure) {
        return failure.equals(RED.result) ? RED : BLUE;
    }

    Result result() {
        return result;
    }
}

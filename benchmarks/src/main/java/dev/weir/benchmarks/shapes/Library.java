package dev.weir.benchmarks.shapes;

/** The libraries that are compared. */
public enum Library {
    WEIR("Weir"),
    REACTOR("Reactor"),
    RXJAVA("RxJava"),
    JAVAFX("JavaFX");

    private final String title;

    Library(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    Operators<?> newOperators() {
        return switch (this) {
            case WEIR -> new WeirOperators();
            case REACTOR -> new ReactorOperators();
            case RXJAVA -> new RxJavaOperators();
            case JAVAFX -> new JavaFxOperators();
        };
    }
}

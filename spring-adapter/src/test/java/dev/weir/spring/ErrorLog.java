package dev.weir.spring;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.LoggerFactory;

/** Collects what anybody logs as an error while it is open. */
final class ErrorLog extends AppenderBase<ILoggingEvent> implements AutoCloseable {

    final List<String> messages = new CopyOnWriteArrayList<>();
    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final Level before = root.getLevel();

    ErrorLog() {
        start();
        root.addAppender(this);
        if (before.equals(Level.OFF)) {
            root.setLevel(Level.ERROR);
        }
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (event.getLevel().equals(Level.ERROR)) {
            String cause = event.getThrowableProxy() == null
                    ? ""
                    : ": " + event.getThrowableProxy().getMessage();
            messages.add(event.getFormattedMessage() + cause);
        }
    }

    @Override
    public void close() {
        root.setLevel(before);
        root.detachAppender(this);
    }
}

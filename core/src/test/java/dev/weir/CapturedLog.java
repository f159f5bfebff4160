package dev.weir;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Takes what is logged through {@link System.Logger}, in place of the console, until it is closed. */
final class CapturedLog extends Handler implements AutoCloseable {
    private final Logger root = Logger.getLogger("");
    private final List<Handler> displaced = List.of(root.getHandlers());
    private final List<LogRecord> records = new CopyOnWriteArrayList<>();

    CapturedLog() {
        displaced.forEach(root::removeHandler);
        root.addHandler(this);
    }

    List<LogRecord> records() {
        return records;
    }

    List<Throwable> errors() {
        return records.stream().map(LogRecord::getThrown).toList();
    }

    @Override
    public void publish(LogRecord record) {
        records.add(record);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        root.removeHandler(this);
        displaced.forEach(root::addHandler);
    }
}

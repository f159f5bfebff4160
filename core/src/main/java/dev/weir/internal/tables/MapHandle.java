package dev.weir.internal.tables;

/** The public face of a table. */
public interface MapHandle {
    Table table();
}

package dev.weir.internal.tables;

/** What every signal map is underneath: the public face of a map's nodes. */
public interface MapHandle {
    MapNodes nodes();
}

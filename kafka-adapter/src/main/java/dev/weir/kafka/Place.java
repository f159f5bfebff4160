package dev.weir.kafka;

/**
 * How far one partition has been read.
 *
 * @param next the first offset that has not been
 * @param newestTimestamp the highest of any record before that
 */
record Place(long next, long newestTimestamp) {}

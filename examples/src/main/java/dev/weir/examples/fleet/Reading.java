package dev.weir.examples.fleet;

import java.util.Comparator;

/** What a device reports. The time is in milliseconds since the epoch. */
record Reading(String device, String region, int site, double celsius, long time) {
    static final Comparator<Reading> HOTTEST_FIRST =
            Comparator.comparingDouble(Reading::celsius).reversed().thenComparing(Reading::device);
}

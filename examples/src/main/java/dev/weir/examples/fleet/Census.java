package dev.weir.examples.fleet;

import dev.weir.Signal;
import dev.weir.SignalMap;
import java.util.List;

/** The devices that are online: how many in all, how many in each region, and the hottest of them. */
record Census(Signal<Integer> total, SignalMap<String, Long> online, Signal<List<Reading>> hottest) {}

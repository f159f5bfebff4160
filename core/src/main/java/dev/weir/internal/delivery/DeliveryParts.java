package dev.weir.internal.delivery;

import dev.weir.internal.runtime.Ownership;
import dev.weir.internal.runtime.Schedule;
import dev.weir.internal.turn.Turns;

/** The parts of a graph that delivery uses. */
public record DeliveryParts(Turns turns, Schedule schedule, Ownership ownership) {}

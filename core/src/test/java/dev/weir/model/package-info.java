/**
 * The model test: random graphs get random histories, and all that anyone sees is compared with a model that
 * recomputes everything after every write.
 *
 * <ul>
 *   <li>A {@code Scenario} is plain data made from a seed: node {@code Definition}s and {@code Step}s.
 *   <li>A {@code Run} plays it on a real graph and on the {@code Oracle}, side by side.
 *   <li>Every function handed to the graph runs inside a {@code Probe}, and every effect, observation and subscriber
 *       is a {@code Client}. They tell the {@code Referee} what they see, and it keeps the first fault.
 *   <li>The {@code Shrinker} cuts a failing scenario down to what the fault needs.
 * </ul>
 */
package dev.weir.model;

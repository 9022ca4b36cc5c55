package org.dimwire.sim.chip;

/**
 * A chip's timing, in nanoseconds.
 *
 * @param setup the shortest time from enabling to the first pulse
 * @param minLow the shortest low that is sure to count
 * @param maxLow the longest low that is sure not to shut the chip down
 * @param minHigh the shortest high between two pulses
 * @param minPeriod the shortest time from one pulse to the next
 * @param earliestShutdown the low until which the LEDs are sure to stay lit
 * @param shutdown the shortest low that is sure to shut the chip down
 */
public record Limits(
        long setup, long minLow, long maxLow, long minHigh, long minPeriod, long earliestShutdown, long shutdown) {}

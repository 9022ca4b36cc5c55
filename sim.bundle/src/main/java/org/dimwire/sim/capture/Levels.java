package org.dimwire.sim.capture;

import org.dimwire.sim.chip.BrokenLimit.Rule;

/** Takes a capture's wires as a chip's inputs see them, in the order of time. */
interface Levels {
    /** Not known, and not even to be cycling on as {@link Capture#UNKNOWN} on the PWM wire is. */
    int LOST = -2;

    /**
     * A wire went between its thresholds and did not reach the other level.
     *
     * @param began when it left its level
     * @param reached the farthest that it got, in volts
     * @param needed the threshold that it did not reach
     */
    record Runt(long began, Rule rule, double reached, double needed) {}

    /** A wire is 0, 1, {@link Capture#UNKNOWN} or {@link #LOST} from now on. */
    void level(long time, int wire, int level);

    /** A runt has ended. The wire's level is unknown until it is given again. */
    void runt(long time, int wire, Runt runt);
}

package org.dimwire.sim.chip;

/**
 * Every figure of the models that the chip's own datasheet does not give. Each is borrowed from the nearest sibling, and
 * none is fitted to a result. docs/simulator.md lists them for users, with the behaviour that is assumed.
 */
final class Assumed {
    /** CAT3616, CAT3648 and CAT3649: the setup time of the CAT3614 and CAT3643, in nanoseconds. */
    static final long SETUP = 10_000;

    /** CAT3616: the CAT3614's shortest low and high, in nanoseconds. */
    static final long SHORTEST_PULSE = 300;

    /** CAT3616: the CAT3614's 1 MHz, as nanoseconds. */
    static final long SHORTEST_PERIOD = 1000;

    /** CAT3616: the CAT3614's output resistance in 1x mode. */
    static final double OHMS_1X = 0.4;

    /** CAT3616: the CAT3614's output resistance in 1.5x mode. */
    static final double OHMS_1_5X = 2.6;

    /** CAT3616: the CAT3614's current limits, lockout, thermal shutdown, output limit and answer to LED faults. */
    static final Electrical.Protection PROTECTION = Electrical.Protection.CAT3614;

    /** CAT3616: the CAT3614's ratings, but for the supply range and LED current, which are the same and its own. */
    static final Ratings RATINGS = new Ratings(3, 5.5, 31, 31, 0, Double.POSITIVE_INFINITY, 150);

    /** CAT3614 and CAT3616: the CAT3643's mode threshold at an LED pin. On every chip the dropout is its threshold. */
    static final double THRESHOLD_VOLTS = 0.13;

    /** CAT3614 and CAT3616: their datasheets tell of no way back to 1x but a shutdown. */
    static final double HYSTERESIS_VOLTS = Double.POSITIVE_INFINITY;

    /** CAT3649: the CAT3648's mode change delay, in nanoseconds. */
    static final long MODE_DELAY = 120_000;

    /** CAT3643 and CAT3648: the CAT3649's test current into a channel that is tied to VOUT. */
    static final double TIED_CHANNEL_AMPS = 5e-6;

    /** CAT3648: the gain from RSET, which is in revision A of its datasheet and missing from revision C's text. */
    static final double RSET_GAIN = 125;

    private Assumed() {}
}

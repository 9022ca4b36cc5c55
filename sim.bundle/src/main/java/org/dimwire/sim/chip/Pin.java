package org.dimwire.sim.chip;

/** What one input has seen lately. */
final class Pin {
    /** Before every time, yet far enough from the end of the range to subtract. */
    static final long LONG_AGO = Long.MIN_VALUE / 2;

    /** After every time. */
    static final long NEVER = Long.MAX_VALUE;

    boolean high;
    long rose = LONG_AGO;
    long fell = LONG_AGO;
    long fellBefore = LONG_AGO;

    /** The lows that have begun since the chip was enabled. */
    long pulses;

    /** Whether the present low has outlasted the longest that is safe. */
    boolean overdue;

    /** Whether the present low stepped a counter past its last step. */
    boolean overran;

    /** A plain loop: it runs at every edge of a real-time train, where a lambda's first use would stretch the pulse. */
    static boolean allHigh(Pin[] pins) {
        for (Pin pin : pins) {
            if (!pin.high) {
                return false;
            }
        }
        return true;
    }

    Pin copy() {
        Pin copy = new Pin();
        copy.high = high;
        copy.rose = rose;
        copy.fell = fell;
        copy.fellBefore = fellBefore;
        copy.pulses = pulses;
        copy.overdue = overdue;
        copy.overran = overran;
        return copy;
    }
}

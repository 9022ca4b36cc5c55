package org.dimwire.sim.chip;

/** The duty of the PWM input: measured over each cycle of its edges, or given when only its setting is known. */
final class Duty {
    private double value = 1;
    private long period;
    private long lastLength;
    private boolean given;

    double value() {
        return value;
    }

    /** Keeps this duty until the next edge. */
    void give(double duty) {
        value = duty;
        given = true;
    }

    boolean given() {
        return given;
    }

    /**
     * Takes a rising edge that ended a whole cycle. It takes two cycles of about one length to make a signal, and a
     * change that the clock's grain can explain is no change.
     */
    void cycle(long high, long length, long grain) {
        double measured = (double) high / length;
        boolean regular = Math.abs(length - lastLength) <= length / 4 + grain;
        if (regular && (period == 0 || Math.abs(measured - value) > 2.0 * grain / length)) {
            value = measured;
        }
        period = regular ? length : 0;
        lastLength = length;
    }

    /** Takes an edge. Outside a run of cycles, the level is the duty. */
    void edge(boolean high) {
        given = false;
        if (period == 0) {
            rest(high);
        }
    }

    /** When a pin that has had no edge since this time has stopped cycling. */
    long restsAt(long lastEdge) {
        return period == 0 || given ? Pin.NEVER : lastEdge + 2 * period;
    }

    void rest(boolean high) {
        period = 0;
        value = high ? 1 : 0;
    }

    Duty copy() {
        Duty copy = new Duty();
        copy.value = value;
        copy.period = period;
        copy.lastLength = lastLength;
        copy.given = given;
        return copy;
    }
}

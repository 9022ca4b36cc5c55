package org.dimwire.sim.design;

import org.dimwire.api.units.Frequency;
import org.dimwire.sim.chip.Datasheet;
import org.dimwire.support.Printout;
import org.dimwire.support.Quantity;
import org.dimwire.support.Table;

/**
 * The CAT3649's C_PWM for a PWM frequency, by equations 2 to 5 of its datasheet.
 *
 * @param hertz the PWM frequency
 */
public record PwmFilter(double hertz) {
    /** Below it, a low at the least duty lasts long enough to shut the chip down. */
    static final double MIN_HERTZ = 1e9 / Datasheet.SHORTEST_POWER_DOWN;

    static final double MAX_HERTZ = 1e9 / Datasheet.PWM_MIN_PERIOD;

    private static final double ABOVE_CUT_OFF = 40;
    private static final double POWER_UP_SECONDS_PER_FARAD = 3e5;

    /** The filter for a frequency that the chip takes. */
    public static PwmFilter at(double hertz) {
        if (hertz < MIN_HERTZ || hertz > MAX_HERTZ) {
            throw new IllegalArgumentException("the CAT3649 takes a PWM frequency from " + Frequency.hertz(MIN_HERTZ)
                    + " to " + Frequency.hertz(MAX_HERTZ) + ", not " + Quantity.format(hertz, "Hz"));
        }
        return new PwmFilter(hertz);
    }

    /** The least capacitance that keeps the ripple down. */
    public double leastFarads() {
        return ABOVE_CUT_OFF / (2 * Math.PI * Datasheet.PWM_FILTER_OHMS * hertz);
    }

    /** The next standard value. */
    public double farads() {
        return Series.E12
                .around(leastFarads())
                .filter(value -> value >= leastFarads())
                .findFirst()
                .orElseThrow();
    }

    /** How long the LEDs take to come up with that value. */
    public double powerUpSeconds() {
        return farads() * POWER_UP_SECONDS_PER_FARAD;
    }

    /** For people. */
    public Printout report() {
        double tau = Datasheet.PWM_FILTER_OHMS * farads();
        return Printout.of(new Table()
                .row("least", Quantity.format(leastFarads(), "F"))
                .row("cpwm", Quantity.format(farads(), "F") + " (E12)")
                .row("cut-off", Frequency.hertz(1 / (2 * Math.PI * tau)))
                .row(
                        "ripple",
                        Quantity.fixed(100 * Math.tanh(1 / (4 * tau * hertz)), 1)
                                + " % of the step's current, peak to peak at half duty")
                .row("power-up", Quantity.format(powerUpSeconds(), "s")));
    }
}

package org.dimwire.api.units;

import org.dimwire.support.Quantity;

/**
 * A voltage above ground.
 *
 * @param toVolts finite, and zero or more
 */
public record Voltage(double toVolts) {
    /** Refuses a value that is negative or not finite. */
    public Voltage {
        if (!Double.isFinite(toVolts) || toVolts < 0) {
            throw new IllegalArgumentException(toVolts + " V is not a voltage of 0 V or more");
        }
    }

    /** So many volts. */
    public static Voltage volts(double volts) {
        return new Voltage(volts);
    }

    /** This voltage, scaled. */
    public Voltage times(double factor) {
        return new Voltage(toVolts * factor);
    }

    /** The current that this voltage drives through a resistor. */
    public Current across(Resistance resistor) {
        return Current.milliamps(1000 * toVolts / resistor.toOhms());
    }

    /** As in {@code 3.30 V}. */
    @Override
    public String toString() {
        return Quantity.fixed(toVolts, 2) + " V";
    }
}

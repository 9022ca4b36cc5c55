package org.dimwire.api.units;

import org.dimwire.support.Quantity;

/**
 * The value of a resistor.
 *
 * @param toOhms finite, and more than zero
 */
public record Resistance(double toOhms) {
    /** Refuses a value that is not positive and finite. */
    public Resistance {
        if (!Double.isFinite(toOhms) || toOhms <= 0) {
            throw new IllegalArgumentException(toOhms + " Ω is not a resistance above 0 Ω");
        }
    }

    /** So many ohms. */
    public static Resistance ohms(double ohms) {
        return new Resistance(ohms);
    }

    /** As in {@code 3.74 kΩ}. */
    @Override
    public String toString() {
        return Quantity.format(toOhms, "Ω");
    }
}

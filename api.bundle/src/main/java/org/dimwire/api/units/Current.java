package org.dimwire.api.units;

import org.dimwire.support.Quantity;

/**
 * The current through one LED, or through a supply. It is a whole number, so that equal levels compare as equal.
 *
 * @param nanoamps zero or more
 */
public record Current(long nanoamps) implements Comparable<Current> {
    /** No current. */
    public static final Current ZERO = new Current(0);

    /** Refuses a negative current. */
    public Current {
        if (nanoamps < 0) {
            throw new IllegalArgumentException("a current cannot be negative");
        }
    }

    /** The nearest current to a finite number of milliamperes, zero or more. */
    public static Current milliamps(double milliamps) {
        if (!Double.isFinite(milliamps) || milliamps < 0) {
            throw new IllegalArgumentException(milliamps + " mA is not a current of 0 mA or more");
        }
        return new Current(Math.round(milliamps * 1e6));
    }

    /** In milliamperes. */
    public double toMilliamps() {
        return nanoamps / 1e6;
    }

    /** This current, scaled. */
    public Current times(double factor) {
        return milliamps(toMilliamps() * factor);
    }

    /** Whether no current flows. */
    public boolean isZero() {
        return nanoamps == 0;
    }

    @Override
    public int compareTo(Current other) {
        return Long.compare(nanoamps, other.nanoamps);
    }

    /** As in {@code 12.29 mA}. Below 0.25 mA, where levels lie closer, there is a third decimal. */
    @Override
    public String toString() {
        return Quantity.fixed(toMilliamps(), nanoamps > 0 && nanoamps < 250_000 ? 3 : 2) + " mA";
    }
}
